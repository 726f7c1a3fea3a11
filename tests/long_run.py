"""The property tests at length: python -m tests.long_run [NAME ...] [--cases N] [--seed S]."""

import argparse
import math
import sys
import time
import traceback
from itertools import takewhile
from random import Random

from .support import properties
from .support.definition import by_exhaustion

EXHAUSTIVE = "all_small_partial_two_trees"


def run_exhaustive():
    answers = []
    for nodes in range(3, 7):
        for G in properties.small_partial_two_trees(nodes):
            answers.append(by_exhaustion(G))
            properties.agree(G, answers[-1], method="series-parallel")
    return answers, 0


def run_random(name, seeds, seconds):
    answers, failures, end = [], 0, time.monotonic() + seconds
    for seed in takewhile(lambda _: time.monotonic() < end, seeds):
        try:
            answers.append(properties.ALL[name](Random(seed)))
        except Exception:
            print(f"{name} fails with --seed {seed} --cases 1", traceback.format_exc(), sep="\n")
            if (failures := failures + 1) == 3:
                break
    return answers, failures


def main():
    names = [*properties.ALL, EXHAUSTIVE]
    parser = argparse.ArgumentParser(description=__doc__, epilog="names: " + ", ".join(names))
    parser.add_argument("names", nargs="*", metavar="NAME", default=names)
    parser.add_argument("--cases", type=int, default=10_000)
    parser.add_argument("--seconds", type=float, default=math.inf, help="at most, for each name")
    parser.add_argument("--seed", type=int, default=1_000_000, help="of the first case")
    options = parser.parse_args()
    failed = False
    for name in options.names:
        start = time.perf_counter()
        seeds = range(options.seed, options.seed + options.cases)
        answers, failures = (
            run_exhaustive() if name == EXHAUSTIVE else run_random(name, seeds, options.seconds)
        )
        seconds = time.perf_counter() - start
        counts = f"{sum(answers)} yes, {len(answers) - sum(answers)} no, {failures} failed"
        print(f"{name}: {counts}, {seconds:.0f} s", flush=True)
        failed = failed or failures > 0
    sys.exit(failed)


if __name__ == "__main__":
    main()
