import threading
from itertools import count

import pytest

import networkx_pube as pube
from networkx_pube._base.deadline import allowing
from networkx_pube._base.turns import Search, in_turns


def taking(steps, result, log=None):
    def run(deadline):
        for _ in range(steps) if steps else count():
            deadline.check()
            if log is not None:
                log.append(result)
        if isinstance(result, Exception):
            raise result
        return result

    return Search(run, 3)


def test_turns_follow_the_work_and_leave_no_thread():
    log = []
    assert in_turns(pube.Deadline(), [taking(0, "a", log), taking(5, "b", log)], 4) == "b"
    assert "".join(log) == "aaaabbbaaabb"
    in_turns(pube.Deadline(), [taking(9, "a"), taking(0, "b")], 0)
    for thread in threading.enumerate():
        if thread.name == "pube-rival":
            thread.join()


def test_those_that_give_up_leave_it_to_the_rest():
    searches = [taking(1, pube.Undecided()), taking(1, None), taking(50, "c")]
    assert in_turns(pube.Deadline(), searches, 0) == "c"
    with pytest.raises(pube.Undecided):
        in_turns(pube.Deadline(), searches[:2], 0)
    with pytest.raises(KeyError):
        in_turns(pube.Deadline(), [taking(0, "a"), taking(1, KeyError())], 0)


def test_limits_from_outside_reach_every_search():
    endless, found = [taking(0, "a"), taking(0, "b")], None
    with pytest.raises(pube.Undecided):
        in_turns(pube.Deadline(0.05), endless, 0)
    for work in range(20):
        with allowing(pube.Deadline(), work) as allowance:
            found = in_turns(allowance, endless, 0)
    assert found is None
