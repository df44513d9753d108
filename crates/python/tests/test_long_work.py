"""Ctrl-C, other threads and forks. The timeouts only keep a hang from lasting."""

import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it sends signals and forks")

# The timer's thread can run only if the work lets go of the interpreter lock.
INTERRUPTED = """
import itertools, os, signal, threading, time
from catalan import *
signal.signal(signal.SIGINT, signal.default_int_handler)
{start}
try:
    {work}
except KeyboardInterrupt:
    while os.path.isdir("/proc/self/task") and len(os.listdir("/proc/self/task")) > 1:
        time.sleep(0.01)
    print("stopped")
"""
THREAD = "threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()"
ALARM = "signal.signal(signal.SIGALRM, signal.default_int_handler); signal.alarm(1)"


def printed(code):
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=40)
    return run.stdout + run.stderr


@pytest.mark.parametrize(
    ("start", "work"),
    [
        (THREAD, "Parentheses.distribution(23, 'dinv', 'peaks')"),
        (THREAD, "OrderedTree.distribution(30, 'factorial', max_degree=2)"),
        (THREAD, "Parentheses.distribution(400, 'area')"),
        (THREAD, "Parentheses.count(22, where='dinv == 7')"),
        (THREAD, "Parentheses.distribution(22, lambda word: 0)"),
        (ALARM, "Parentheses.distribution(22, bool)"),
        (ALARM, "next(iter(Parentheses.all(40, where='dinv < 0')))"),
        (THREAD, "distance(*BinaryTree.samples(62, 2, seed=0), timeout=1e9)"),
        (THREAD, "Parentheses.samples(10**4, 10**5)"),
        (THREAD, "check_sampler(Parentheses, itertools.cycle(['(())', '()()']))"),
        (THREAD, "optimize.by_splits(Triangulation, 3000, max)"),
        (ALARM, "optimize.search(OrderedTree, 300, bool, evaluations=10**7)"),
        (ALARM, "max(Parentheses.all(30))"),
    ],
)
def test_ctrl_c_stops_the_work_and_its_threads(start, work):
    assert printed(INTERRUPTED.format(start=start, work=work)) == "stopped\n"


def test_forked_workers_neither_hang_nor_repeat_a_sample():
    code = """
import multiprocessing, catalan
def work(_):
    counts = catalan.Parentheses.distribution(9, "dinv", "peaks")
    return sum(counts.values()), catalan.Parentheses.sample(100)
work(0)
with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
    totals, samples = zip(*pool.map(work, range(4), 1))
print(set(totals), len(set(samples)))
"""
    assert printed(code).startswith("{4862} 4\n")


def test_ctrl_c_stops_the_command():
    command = [sys.executable, "-m", "catalan", "list", "tree", "40"]

    def with_signals():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, stdout=subprocess.PIPE, preexec_fn=with_signals) as running:
        running.stdout.readline()
        running.send_signal(signal.SIGINT)
        assert running.wait(40) == -signal.SIGINT
