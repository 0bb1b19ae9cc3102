# A notebook's cell: Eqs. (14) and (12) of Kooi 2015 at Table 1's values, on ipywidgets' sliders.
# Densities are logarithms. A line put before this sets SOLVER to "same" or "loose".
from math import exp

import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import interact
from scipy.integrate import odeint, solve_ivp

TIMES, START = np.linspace(0, 200, 2001), np.log([2, 1, 1, 1])


def per_capita(_, u, capacity, cost):
    prey, ps, pf, pd = map(exp, u)
    gain = 2 * ps * pf / pd
    payoff = (gain - cost * min(1, gain / cost) ** 2) / 2
    return [1 - prey / capacity - ps, (2 * pf + (1 + payoff) * pd) / ps - pf - prey - 0.5,
            prey * ps / pf - ps - 1.5, gain - 1.5]


def same(*values):
    """The workbook's method and tolerance."""
    return solve_ivp(per_capita, (0, 200), START, "DOP853", TIMES, args=values, rtol=1e-10, atol=1e-10).y.T


def loose(*values):
    """LSODA, with its loop in compiled code, at a tolerance that leaves the chart right to a pixel."""
    return odeint(per_capita, START, TIMES, values, rtol=1e-6, atol=1e-6, tfirst=True)


@interact(K=(5, 30, 0.1), C=(0, 4, 0.01))
def draw(K=10, C=2):
    global last_prey
    orbit = np.exp({"same": same, "loose": loose}[SOLVER](K, C))
    last_prey = float(orbit[-1, 0])
    plt.plot(TIMES, orbit, label=["n", "pS", "pF", "pD"])
    plt.xlabel("time")
    plt.ylabel("value")
    plt.legend(loc="upper right")
    plt.show()
