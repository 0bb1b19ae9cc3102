/* Eq. (11) of Auger et al. 2006 in the slow time, by CVODE's BDF method with a dense solver
   and the exact Jacobian. Takes the tolerance. Prints the median time in ms, and the prey at t = 100. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

typedef struct { double searching, feeding, defending; } Group;
typedef struct { double prey; Group doves, hawks; } State;

enum { SIZE = 7, REPEATS = 9, MOST_STEPS = 100000 };
static const double SPEED = 1e4, COST = 3, CAPACITY = 10, DEATH = 0.5;

static Group sum(State x)
{
    Group a = x.doves, b = x.hawks;
    return (Group){a.searching + b.searching, a.feeding + b.feeding, a.defending + b.defending};
}

static Group change(Group own, Group all, double prey, double payoff, double average)
{
    double catches = prey * own.searching, challenges = all.feeding * own.searching, defences = all.searching * own.feeding;
    return (Group){
        SPEED * (own.feeding + own.defending - catches - challenges) + own.feeding + payoff * own.defending - DEATH * own.searching,
        SPEED * (catches - defences - own.feeding) - DEATH * own.feeding,
        SPEED * (challenges + defences + (payoff - average - 1) * own.defending) - DEATH * own.defending,
    };
}

static int field(double time, N_Vector from, N_Vector to, void *data)
{
    State x = *(State *)N_VGetArrayPointer(from);
    Group all = sum(x);
    double gain = 2 * all.searching * all.feeding / all.defending, share = x.hawks.defending / all.defending;
    double dove = gain * (1 - share) / 2, hawk = gain - share * (gain + COST) / 2, average = dove + share * (hawk - dove);
    *(State *)N_VGetArrayPointer(to) = (State){
        x.prey * (1 - x.prey / CAPACITY - all.searching), change(x.doves, all, x.prey, dove, average), change(x.hawks, all, x.prey, hawk, average)};
    return 0;
}

/* The change of the rates of one group when the state changes by d, by the product rule. */
static Group slope(Group own, Group d, Group all, Group dall, double prey, double dprey,
                   double payoff, double dpayoff, double average, double daverage)
{
    double catches = dprey * own.searching + prey * d.searching;
    double challenges = dall.feeding * own.searching + all.feeding * d.searching;
    double defences = dall.searching * own.feeding + all.searching * d.feeding;
    double learning = (dpayoff - daverage) * own.defending + (payoff - average - 1) * d.defending;
    return (Group){
        SPEED * (d.feeding + d.defending - catches - challenges)
            + d.feeding + dpayoff * own.defending + payoff * d.defending - DEATH * d.searching,
        SPEED * (catches - defences - d.feeding) - DEATH * d.feeding,
        SPEED * (challenges + defences + learning) - DEATH * d.defending,
    };
}

static int jacobian(double time, N_Vector from, N_Vector rates, SUNMatrix matrix, void *data,
                    N_Vector work1, N_Vector work2, N_Vector work3)
{
    State x = *(State *)N_VGetArrayPointer(from);
    Group all = sum(x);
    double gain = 2 * all.searching * all.feeding / all.defending, share = x.hawks.defending / all.defending;
    double dove = gain * (1 - share) / 2, hawk = gain - share * (gain + COST) / 2;
    double average = dove + share * (hawk - dove);
    for (int column = 0; column < SIZE; column++) {
        union { double entries[SIZE]; State state; } unit = {0};
        unit.entries[column] = 1;
        State d = unit.state;
        Group dall = sum(d);
        double meetings = dall.searching * all.feeding + all.searching * dall.feeding;
        double dgain = (2 * meetings - gain * dall.defending) / all.defending;
        double dshare = (d.hawks.defending - share * dall.defending) / all.defending;
        double ddove = (dgain * (1 - share) - gain * dshare) / 2;
        double dhawk = dgain - (dshare * (gain + COST) + share * dgain) / 2;
        double daverage = ddove + dshare * (hawk - dove) + share * (dhawk - ddove);
        *(State *)SUNDenseMatrix_Column(matrix, column) = (State){
            d.prey * (1 - 2 * x.prey / CAPACITY - all.searching) - x.prey * dall.searching,
            slope(x.doves, d.doves, all, dall, x.prey, d.prey, dove, ddove, average, daverage),
            slope(x.hawks, d.hawks, all, dall, x.prey, d.prey, hawk, dhawk, average, daverage)};
    }
    return 0;
}

/* A wrong Jacobian would only slow CVODE down, and flatter us. So it is compared with differences. */
static int jacobian_is_right(SUNMatrix matrix, SUNContext sundials)
{
    double x[SIZE] = {5, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8}, above[SIZE], below[SIZE], step = 1e-6;
    N_Vector at = N_VMake_Serial(SIZE, x, sundials);
    jacobian(0, at, NULL, matrix, NULL, NULL, NULL, NULL);
    for (int column = 0; column < SIZE; column++) {
        x[column] += step;
        field(0, at, N_VMake_Serial(SIZE, above, sundials), NULL);
        x[column] -= 2 * step;
        field(0, at, N_VMake_Serial(SIZE, below, sundials), NULL);
        x[column] += step;
        for (int row = 0; row < SIZE; row++) {
            double difference = (above[row] - below[row]) / (2 * step);
            if (!(fabs(difference - SM_ELEMENT_D(matrix, row, column)) < 1e-8 * SPEED)) return 0;
        }
    }
    return 1;
}

static int ascending(const void *a, const void *b)
{
    return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b);
}

int main(int count, char **arguments)
{
    SUNContext sundials;
    if (count != 2 || SUNContext_Create(NULL, &sundials)) return 2;
    SUNMatrix matrix = SUNDenseMatrix(SIZE, SIZE, sundials);
    if (!jacobian_is_right(matrix, sundials)) {
        fputs("The Jacobian disagrees with the rates.\n", stderr);
        return 1;
    }

    double tolerance = atof(arguments[1]), times[REPEATS], reached;
    State x;
    N_Vector vector = N_VMake_Serial(SIZE, &x.prey, sundials);
    SUNLinearSolver solver = SUNLinSol_Dense(vector, matrix, sundials);
    int failed = 0;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        clock_t began = clock();
        x = (State){5, {0.5, 0.5, 0.5}, {0.5, 0.5, 0.5}};
        void *bdf = CVodeCreate(CV_BDF, sundials);
        if (CVodeInit(bdf, field, 0, vector) || CVodeSetMaxNumSteps(bdf, MOST_STEPS)
            || CVodeSStolerances(bdf, tolerance, 0.01 * tolerance)
            || CVodeSetLinearSolver(bdf, solver, matrix) || CVodeSetJacFn(bdf, jacobian))
            return 1;
        failed = CVode(bdf, 100, vector, &reached, CV_NORMAL);
        CVodeFree(&bdf);
        times[repeat] = (clock() - began) * 1e3 / CLOCKS_PER_SEC;
    }
    qsort(times, REPEATS, sizeof(double), ascending);
    /* At a loose tolerance it may give up, which counts as a wrong answer. */
    printf("%g %.17g\n", times[REPEATS / 2], failed ? 0 : x.prey);
    return 0;
}
