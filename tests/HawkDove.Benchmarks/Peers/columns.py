"""Eqs. (19) and (26) of Kooi 2015 at C = 2, K = 20 in SciPy: shooting for the resident, with the exact
Jacobian, and then all variants in one integration.

Takes the error allowed, and uses the loosest tolerance that meets it. Prints the ms of each repeat of
the job, the last column of fitness per period, and that column again at a tolerance of 1e-12.
"""
import sys
from time import perf_counter

import numpy as np
from scipy import integrate, optimize

COST, CAPACITY, LEAVING = 2, 20, 1.5
TRAITS, RESIDENTS, REPEATS = np.linspace(0, 1, 11), np.linspace(0.55, 0.5, 11), 3


def per_capita(_, u, trait):
    prey, ps, pf, pd = np.exp(u)
    return np.array([1 - prey / CAPACITY - ps, (2 * pf + (1 - COST * trait**2 / 2) * pd) / ps - prey - 0.5,
                     prey * ps / pf - ps - LEAVING, 2 * ps * pf / pd - LEAVING])


def jacobian(u, trait):
    prey, ps, pf, pd = np.exp(u)
    fed, won = 2 * pf / ps, (1 - COST * trait**2 / 2) * pd / ps
    caught, met = prey * ps / pf, 2 * ps * pf / pd
    return np.array([[-prey / CAPACITY, -ps, 0, 0], [-prey, -fed - won, fed, won],
                     [caught, caught - ps, -caught, 0], [0, met, met, -met]])


def variational(time, y, trait):
    return np.append(per_capita(time, y[:4], trait), jacobian(y[:4], trait) @ y[4:].reshape(4, 4))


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
    return integrate.solve_ivp(field, (0, duration), start, "DOP853", args=(trait,),
                               rtol=tolerance, atol=tolerance / 100, **more)


def solve(trait, near, tolerance):
    """The cycle, as logarithms at the prey's peak and then the period, and each variant's fitness."""
    def gap(cycle):
        end = flow(per_capita, cycle[:4], cycle[4], trait, tolerance).y[:, -1]
        return np.append(end - cycle[:4], per_capita(0, cycle[:4], trait)[0])

    def gap_slopes(cycle):
        # Newton's method needs few digits of these.
        end = flow(variational, np.append(cycle[:4], np.eye(4)), cycle[4], trait, 1e-5).y[:, -1]
        closing = np.column_stack([end[4:].reshape(4, 4) - np.eye(4), per_capita(0, end[:4], trait)])
        return np.vstack([closing, np.append(jacobian(cycle[:4], trait)[0], 0)])

    cycle = optimize.fsolve(gap, near, fprime=gap_slopes, xtol=tolerance, full_output=True)[0]
    start = np.append(cycle[:4], np.eye(3).repeat(TRAITS.size))
    turned = flow(linearised, start, cycle[4], trait, tolerance).y[4:, -1]
    return cycle, np.log(abs(np.linalg.eigvals(turned.reshape(3, 3, -1).T)).max(axis=1))


def job(near, tolerance):
    """The ms that all the residents take, and the last one's column."""
    start = perf_counter()
    for resident in RESIDENTS:
        near, column = solve(resident, near, tolerance)
    return 1000 * (perf_counter() - start), column


def cycle_of(trait):
    """By simulation, from one of the prey's peaks to the next."""
    def peaks(time, u, trait):
        return per_capita(time, u, trait)[0]

    peaks.direction = -1
    transient = flow(per_capita, np.zeros(4), 400, trait, 1e-8, events=peaks)
    times, states = transient.t_events[0], transient.y_events[0]
    return np.append(states[-1], times[-1] - times[-2])


def is_enough(tolerance):
    column = solve(RESIDENTS[-1], last_but_one, tolerance)[1]
    return abs(column - exact).max() <= float(sys.argv[1]) * abs(exact).max()


last_but_one, neighbour = cycle_of(RESIDENTS[-2]), cycle_of(0.555)
exact = solve(RESIDENTS[-1], last_but_one, 1e-12)[1]
loosest = next(filter(is_enough, 10 ** -np.arange(5, 12, 0.5)))
runs = [job(neighbour, loosest) for _ in range(REPEATS)]
print(*(time for time, _ in runs))
print(*runs[0][1])
print(*exact)
