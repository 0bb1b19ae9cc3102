/* Eq. (11) of Auger et al. 2006 in the slow time, by CVODE's BDF method with a dense solver.
   Takes the tolerance. Prints the best of seven times in ms, and the prey at t = 100. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

typedef struct { double searching, feeding, defending; } Group;
typedef struct { double prey; Group doves, hawks; } State;

static const double SPEED = 1e4, COST = 3, CAPACITY = 10, DEATH = 0.5;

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
    Group all = {x.doves.searching + x.hawks.searching, x.doves.feeding + x.hawks.feeding, x.doves.defending + x.hawks.defending};
    double gain = 2 * all.searching * all.feeding / all.defending, share = x.hawks.defending / all.defending;
    double dove = gain * (1 - share) / 2, hawk = gain - share * (gain + COST) / 2, average = dove + share * (hawk - dove);
    *(State *)N_VGetArrayPointer(to) = (State){
        x.prey * (1 - x.prey / CAPACITY - all.searching), change(x.doves, all, x.prey, dove, average), change(x.hawks, all, x.prey, hawk, average)};
    return 0;
}

int main(int count, char **arguments)
{
    SUNContext sundials;
    if (count != 2 || SUNContext_Create(NULL, &sundials)) return 2;
    double tolerance = atof(arguments[1]), least = 1e9, reached;
    State x;
    N_Vector vector = N_VMake_Serial(7, &x.prey, sundials);
    SUNMatrix jacobian = SUNDenseMatrix(7, 7, sundials);
    for (int repeat = 0; repeat < 7; repeat++) {
        clock_t began = clock();
        x = (State){5, {0.5, 0.5, 0.5}, {0.5, 0.5, 0.5}};
        void *bdf = CVodeCreate(CV_BDF, sundials);
        if (CVodeInit(bdf, field, 0, vector) || CVodeSetMaxNumSteps(bdf, -1) || CVodeSStolerances(bdf, tolerance, 0.01 * tolerance)
            || CVodeSetLinearSolver(bdf, SUNLinSol_Dense(vector, jacobian, sundials), jacobian) || CVode(bdf, 100, vector, &reached, CV_NORMAL))
            return 1;
        CVodeFree(&bdf);
        double spent = (clock() - began) * 1e3 / CLOCKS_PER_SEC;
        if (spent < least) least = spent;
    }
    printf("%g %.17g\n", least, x.prey);
    return 0;
}
