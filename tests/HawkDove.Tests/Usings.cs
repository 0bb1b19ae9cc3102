global using HawkDove.Dynamics;
global using HawkDove.Models;
global using static HawkDove.Dynamics.Algebra;
