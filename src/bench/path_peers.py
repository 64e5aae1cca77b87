"""Solves a problem over several dates: path_peers.py lookback STEPS, or path_peers.py cliquet|adapted FOLDER.

It prints the seconds taken, and then the answers. Adapted transport is a recursion over POT. The others go to HiGHS,
without the time to state the programme. Their unknowns are the masses of the moves between the same states that otgis
uses, and each date's law. The interior-point solver runs first; the simplex method then gets as long, and the faster
one counts.
"""

import sys
import time
from pathlib import Path

import numpy as np
from ot.lp import emd_c
from scipy import sparse
from scipy.optimize import linprog

# HiGHS calls such programmes infeasible when masses fall under its tolerance.
MASS = 1000.0
LONGEST = 1800


def highs(cost, **constraints):
    best = (LONGEST, np.nan)
    for method, presolve in (("highs-ipm", False), ("highs-ipm", True), ("highs-ds", True)):
        start = time.perf_counter()
        result = linprog(cost, method=method, options={"presolve": presolve, "time_limit": best[0]}, **constraints)
        seconds = time.perf_counter() - start
        if result.status == 0 and seconds < best[0]:
            best = (seconds, result.fun / MASS)
    return best


def scatter(rows, values, height):
    """A matrix with one entry in each column."""
    return sparse.csr_matrix((values * np.ones(len(rows)), (rows, np.arange(len(rows)))), shape=(height, len(rows)))


def lookback(steps):
    steps = int(steps)
    kernel = np.exp(-2 * (np.arange(-5, 6) / 5) ** 2)
    law = np.ones(1)
    states = np.zeros((1, 2), dtype=int)
    blocks, sides, arriving = [], [], None
    for t in range(steps):
        law = np.convolve(law, kernel / kernel.sum())
        levels = np.arange(len(law)) - 5 * (t + 1)
        source = np.repeat(np.arange(len(states)), len(levels))
        level = np.tile(levels, len(states))
        top = np.maximum(states[source, 1], level)
        count = len(states)
        rows = [[None] * steps for _ in range(3)]
        rows[0][t] = scatter(source, 1, count)
        rows[1][t] = scatter(source, level - states[source, 0], count)
        rows[2][t] = scatter(level - levels[0], 1, len(levels))
        if t:
            rows[0][t - 1] = -arriving
        blocks += rows
        sides += [np.full(count, 0.0 if t else 1.0), np.zeros(count), law]
        states, target = np.unique(np.stack([level, top], axis=1), axis=0, return_inverse=True)
        arriving = scatter(target.ravel(), 1, len(states))
    matrix = sparse.bmat(blocks, format="csr")
    cost = np.zeros(matrix.shape[1])
    cost[-len(top) :] = -np.maximum(0.025 * top - 0.1, 0)
    seconds, value = highs(cost, A_eq=matrix, b_eq=MASS * np.concatenate(sides))
    return seconds, -value


def cliquet(folder):
    x, forwards, discounts, quotes = (
        np.load(Path(folder) / f"{name}.npy").ravel() for name in ("x", "forwards", "discounts", "quotes")
    )
    n, dates = len(x), len(forwards)
    source, target = np.repeat(np.arange(n), n), np.tile(np.arange(n), n)
    # The laws of the dates come first, and then the moves of each step.
    blocks = [[sparse.csr_matrix(np.stack([np.ones(n), x]))] + [None] * (2 * dates - 2)]
    costs = [np.zeros(n * dates)]
    for t in range(dates - 1):
        rows = [[None] * (2 * dates - 1) for _ in range(3)]
        rows[0][t], rows[0][dates + t] = -sparse.eye(n), scatter(source, 1, n)
        rows[1][t + 1], rows[1][dates + t] = -sparse.eye(n), scatter(target, 1, n)
        rows[2][dates + t] = scatter(source, x[target] - x[source], n)
        blocks += rows
        costs.append(discounts[-1] * np.clip(forwards[t + 1] * x[target] - forwards[t] * x[source], 0, 300))
    equations = sparse.bmat(blocks, format="csr")
    sides = np.zeros(equations.shape[0])
    sides[:2] = MASS
    quotes = quotes.reshape(-1, 5)
    values = sparse.lil_matrix((len(quotes), equations.shape[1]))
    for k, (date, strike, side, _, _) in enumerate(quotes):
        t = int(date)
        values[k, t * n : (t + 1) * n] = discounts[t] * np.maximum(side * (forwards[t] * x - strike), 0)
    bands = sparse.vstack([values, -values], format="csr")
    limits = MASS * np.concatenate([quotes[:, 4], -quotes[:, 3]])
    cost = np.concatenate(costs)
    lower, upper = (highs(sign * cost, A_eq=equations, b_eq=sides, A_ub=bands, b_ub=limits) for sign in (1, -1))
    return lower[0] + upper[0], lower[1], -upper[1]


def branches(paths, date):
    """The date's value in each node, and for each past before it the span of its children and their probabilities."""
    nodes, counts = np.unique(paths[:, : date + 1] + 0.0, axis=0, return_counts=True)
    starts = np.flatnonzero((nodes[1:, :date] != nodes[:-1, :date]).any(axis=1)) + 1
    spans = [slice(a, b) for a, b in zip([0, *starts], [*starts, len(nodes)])]
    return nodes[:, date], [(span, counts[span] / counts[span].sum()) for span in spans]


def adapted(folder):
    """It calls POT's compiled simplex without the checks of emd2, and only where both pasts have a choice."""
    x, y = (np.load(Path(folder) / f"{name}.npy") for name in "xy")
    start = time.perf_counter()
    later = 0
    for date in reversed(range(x.shape[1])):
        (source, rows), (target, columns) = branches(x, date), branches(y, date)
        costs = (source[:, None] - target) ** 2 + later
        later = np.empty((len(rows), len(columns)))
        for i, (own, p) in enumerate(rows):
            for j, (other, q) in enumerate(columns):
                block = costs[own, other]
                forced = len(p) == 1 or len(q) == 1
                later[i, j] = p @ block @ q if forced else emd_c(p, q, np.ascontiguousarray(block), 100000, 1)[1]
    return time.perf_counter() - start, later[0, 0]


print(*{"lookback": lookback, "adapted": adapted, "cliquet": cliquet}[sys.argv[1]](sys.argv[2]))
