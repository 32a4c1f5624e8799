import statistics
import time


def seconds(action):
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def medians(actions, rounds, pause=0):
    """Milliseconds for each action. They take turns, so that a busy moment hits all alike."""
    taken = {name: [] for name in actions}
    for _ in range(rounds + 1):
        for name, action in actions.items():
            time.sleep(pause)
            taken[name].append(seconds(action))
    return {name: statistics.median(times[1:]) * 1000 for name, times in taken.items()}


def report(name, measured, goal=""):
    print(f"{name:<58}{measured:<30}{goal and 'goal: ' + goal}", flush=True)
