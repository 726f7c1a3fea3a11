"""No proof, generated or mutated, may pass for a graph that has an embedding."""

import json
import tempfile
from itertools import combinations, permutations
from pathlib import Path

import networkx as nx

import networkx_pube as pube
from networkx_pube._proofs import verifier

from . import definition as ref
from .file_properties import warnings


def _follows(line, head, question):
    try:
        return bool(verifier.read_clauses("\n".join([*head, line]), question))
    except verifier.Refused:
        return False


def _forged_steps(random, clauses, variables):
    """Deletions and then claims about what they held: the kind that a checker gets wrong."""
    steps = []
    for _ in range(random.randint(1, 4)):
        literal = random.choice((1, -1)) * random.randint(1, variables + 1)
        holding = [clause for clause in clauses if str(literal) in clause.split()]
        steps += (f"d {clause}" for clause in holding if random.random() < 0.95)
        others = random.choices(range(-variables, 0), k=random.choice((0, 0, 0, 1, 2)))
        steps.append(" ".join(map(str, [-literal, *others, 0])))
    return [*steps, "0"]


def _mutated(random, lines):
    lines = list(lines)
    for _ in range(random.randint(0, 3) if lines else 0):
        i = random.randrange(len(lines))
        words = lines[i].split() or ["0"]
        j = random.randrange(len(words))
        words[j] = random.choice(("", "d", "0", f"-{words[j]}", f"{words[j]} {words[j]}", "1"))
        lines[i] = random.choice((" ".join(words), f"d {lines[i]}", random.choice(lines)))
    return lines


def _a_no(random):
    while True:
        pairs = random.sample(list(combinations(range(5), 2)), random.randint(5, 8))
        G = ref.digraph((u, v, random.choice(("L", "L", "L", "R"))) for u, v in pairs)
        answer, found = pube.check_upward_book_embedding(G, "page", True, pages=["L", "R"])
        if not answer:
            return found


def forged_proofs_are_refused(random):
    """A true proof is given to a graph with one edge changed, and mended by any means."""
    with tempfile.TemporaryDirectory() as folder:
        graph, formula, proof = (
            Path(folder, x) for x in ("graph.json", "formula.cnf", "proof.drat")
        )
        pube.write_proof(_a_no(random), folder)
        data = json.loads(graph.read_text())
        e = random.randrange(len(data["edges"]))
        u, v, page = data["edges"][e]
        others = [[*pair, page] for pair in permutations(range(len(data["nodes"])), 2)]
        data["edges"][e] = random.choice(([u, v, 1 - page], [u, v, None], random.choice(others)))
        graph.write_text(json.dumps(data))
        G = ref.digraph(data["edges"], nx.MultiDiGraph)
        has_embedding = any(map(ref.by_exhaustion, ref.completions(G, (0, 1))))

        lines, steps = formula.read_text().splitlines(), proof.read_text().splitlines()
        head, question = [x for x in lines if x[0] == "c"], verifier.Question(data)
        clauses = [x for x in lines if x[0] not in "cp" and _follows(x, head, question)]
        for attempt in range(12):
            text = [*head, *clauses] if attempt % 4 else _mutated(random, lines)
            formula.write_text("\n".join(text))
            forged = _forged_steps(random, clauses, len(head)) if attempt % 3 else steps
            proof.write_text("\n".join(_mutated(random, forged) if attempt % 2 else forged))
            with warnings():
                assert not (has_embedding and pube.verify_proof(folder)), data
    return has_embedding


ALL = [forged_proofs_are_refused]
