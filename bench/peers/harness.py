"""The peers' side of bench/harness.ts: a JSON request in, a line of JSON out."""

import json
import sys
import time


def request():
    return json.load(sys.stdin)


def reply(**fields):
    print(json.dumps(fields))


def fastest(work, seconds=1.0, at_least=3):
    """The last result of work(), and its shortest wall and CPU times in milliseconds."""
    wall = cpu = float("inf")
    deadline = time.perf_counter() + seconds
    rounds = 0
    while rounds < at_least or time.perf_counter() < deadline:
        start, used = time.perf_counter(), time.process_time()
        result = work()
        wall = min(wall, time.perf_counter() - start)
        cpu = min(cpu, time.process_time() - used)
        rounds += 1
    return result, {"wall": 1000 * wall, "cpu": 1000 * cpu}
