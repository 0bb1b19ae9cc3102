namespace HawkDove.Tests;

public class LimitsTests
{
    private static readonly Symbol x = State("x"), y = State("y"), eps = Parameter("eps", 0.01);

    private static void Same(Expr expected, Expr actual) =>
        Assert.True(Identity.Test(expected, actual).Holds, $"{actual} should be {expected}");

    private static void Refused(string cause, Expr expression) => Assert.Contains(cause,
        Assert.Throws<InputException>(() => expression.LimitAtZero(eps)).Message, StringComparison.Ordinal);

    [Fact]
    public void KnownLimitsAreExact()
    {
        Same(Sin(x), (eps * (Sin(x) / eps + Max(x, y))).LimitAtZero(eps));
        Same(x / y, ((x * eps + eps * eps) / (y * eps - Pow(eps, 3))).LimitAtZero(eps));
        Same(1 / (x * x), Pow(x + eps, -2).LimitAtZero(eps));
        Same(-x, (y * eps - x).Named("z").LimitAtZero(eps));
        Same(0, (x / (1 + y / eps)).LimitAtZero(eps));
    }

    [Fact]
    public void TermsThatCancelLeaveTheNextOrder()
    {
        Same(1, ((x + eps - x) / eps).LimitAtZero(eps));
        Same(1, (eps / (x * y + eps - y * x)).LimitAtZero(eps));
        Same(-1 / (x * x), ((1 / (x + eps) - 1 / x) / eps).LimitAtZero(eps));
        Same(y, (Max(x, y) / eps + y - Max(x, y) / eps).LimitAtZero(eps));
        Same(y, ((0.1 * x + 0.2 * x - 0.3 * x) / eps + y).LimitAtZero(eps));
    }

    [Fact]
    public void TheSlowEquationOfAuger2002IsTheLimitOfASum()
    {
        var (complete, p) = (Auger2002.Complete, Auger2002.p);
        var slow = (complete[Auger2002.pH] + complete[Auger2002.pD]).LimitAtZero(eps);

        Same(p * (Auger2002.alpha * (Auger2002.G - Auger2002.C * x * x) / 2 - Auger2002.mu),
            slow.Replace((Auger2002.pH, x * p), (Auger2002.pD, (1 - x) * p)));
    }

    [Fact]
    public void TheFastPartOfAuger2002IsItsReplicatorEquation()
    {
        var (p, G, C) = (Auger2002.p, Auger2002.G, Auger2002.C);
        var fast = (eps * Auger2002.Complete[Auger2002.pH]).LimitAtZero(eps);

        Same(p * x / 2 * (1 - x) * (G - C * x),
            fast.Replace((Auger2002.pH, x * p), (Auger2002.pD, (1 - x) * p)));
    }

    [Fact]
    public void WhatCannotBeDecidedIsRefusedWithItsCause()
    {
        Refused("does not contain eps", x + y);
        Refused("order eps^-1", x / eps + y);
        Refused("order eps^-1", (Max(0, x - 10) + eps) / eps);
        Refused("inside a function", Sin(eps) / eps);
        Refused("inside a function", If(eps > 0, x, y));
        Refused("inside a function", Pow(eps, x));
        Refused("may cancel", eps / (x * eps - eps * x));
        Refused("may cancel", eps / (Max(0, 10 - x) + eps));
    }

    [Fact]
    public void EveryAnswerAgreesWithATinyValue()
    {
        var random = new Random(2002);
        Expr[] leaves = [x, y, eps, eps, 2];
        Expr Draw(int depth) => depth == 0 ? leaves[random.Next(leaves.Length)] : random.Next(4) switch
        {
            0 => Draw(depth - 1) + Draw(depth - 1),
            1 => Draw(depth - 1) - Draw(depth - 1),
            2 => Draw(depth - 1) * Draw(depth - 1),
            _ => Draw(depth - 1) / (Draw(depth - 1) + eps * Math.PI),
        };

        var answered = 0;
        for (var trial = 0; trial < 500; trial++)
        {
            var expression = Draw(3);
            Expr? limit = null;
            if (Record.Exception(() => limit = expression.LimitAtZero(eps)) is InputException) continue;
            answered++;
            var nearby = expression.Evaluate((x, 0.7), (y, 1.9), (eps, 1e-9));
            Expect.Within(nearby, limit!.Evaluate((x, 0.7), (y, 1.9)), 1e-5 * (1 + Math.Abs(nearby)));
        }

        Assert.InRange(answered, 250, 499);
    }
}
