"""Eqs. (19) and (26) of Kooi 2015 at C = 2, K = 20 in SciPy: shooting for the resident, then all variants in one integration.

Prints the ms for one resident, the last column of fitness per period, and that column again at a tolerance of 1e-12.
"""
from time import perf_counter

import numpy as np
from scipy import integrate, optimize

COST, CAPACITY, LEAVING = 2, 20, 1.5
TRAITS = np.arange(201) / 200


def per_capita(_, u, trait):
    prey, ps, pf, pd = np.exp(u)
    return np.array([1 - prey / CAPACITY - ps, (2 * pf + (1 - COST * trait**2 / 2) * pd) / ps - prey - 0.5,
                     prey * ps / pf - ps - LEAVING, 2 * ps * pf / pd - LEAVING])


def linearised(time, y, trait):
    prey, ps, pf, pd = np.exp(y[:4])
    gain = 2 * ps * pf / pd
    earned = (gain * (1 - trait) + TRAITS * (gain - trait * COST)) / 2
    searching, feeding, defending = y[4:].reshape(3, -1, TRAITS.size)
    return np.concatenate([per_capita(time, y[:4], trait),
                           2 * feeding + (1 + earned) * defending - (prey + pf + 0.5) * searching,
                           prey * searching - (ps + LEAVING) * feeding,
                           pf * searching + ps * feeding - LEAVING * defending], axis=None)


def flow(field, start, duration, trait, tolerance, **more):
    return integrate.solve_ivp(field, (0, duration), start, "DOP853", args=(trait,), rtol=tolerance, atol=tolerance / 100, **more)


def solve(trait, near, tolerance=1e-8):
    """The cycle, as logarithms at the prey's peak and then the period, and each variant's fitness."""
    def gap(cycle):
        return np.append(flow(per_capita, cycle[:4], cycle[4], trait, tolerance).y[:, -1] - cycle[:4], per_capita(0, cycle[:4], trait)[0])

    cycle = optimize.fsolve(gap, near, xtol=tolerance)
    turned = flow(linearised, np.append(cycle[:4], np.eye(3).repeat(TRAITS.size)), cycle[4], trait, tolerance).y[4:, -1]
    return cycle, np.log(abs(np.linalg.eigvals(turned.reshape(3, 3, -1).T)).max(axis=1))


def prey_peaks(time, u, trait):
    return per_capita(time, u, trait)[0]


prey_peaks.direction = -1
transient = flow(per_capita, np.zeros(4), 400, 0.555, 1e-8, events=prey_peaks)
times, states = transient.t_events[0], transient.y_events[0]
known, spent = np.append(states[-1], times[-1] - times[-2]), []
for resident in np.linspace(0.55, 0.5, 11):
    start = perf_counter()
    known, column = solve(resident, known)
    spent.append(perf_counter() - start)
print(1000 * np.median(spent))
print(*column)
print(*solve(0.5, known, 1e-12)[1])
