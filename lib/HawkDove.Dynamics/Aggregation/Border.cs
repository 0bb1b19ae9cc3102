namespace HawkDove.Dynamics;

/// <summary>Two points near a change, and between them the points on either side of it.</summary>
internal sealed record Border(Sample Left, Sample Before, Sample After, Sample Right)
{
    /// <summary>These leave a border uncertain by 1e-9 of the way from left to right.</summary>
    private const int Bisections = 30;

    /// <summary>These bring points that are four decades apart to within a factor of about 3.</summary>
    private const int Approaches = 12;

    /// <summary>A change of a property between two neighbouring places on a path.</summary>
    public static Border Between<T>(
        Func<double, Sample> path, double left, double right, Func<Sample, T> property)
    {
        var (before, after) = Narrowed(path, left, right, property, Bisections);
        return new(path(left), path(before), path(after), path(right));
    }

    /// <summary>A change on a path from 0 to 1, whose ends may be far apart.</summary>
    public static Border On<T>(Func<double, Sample> path, Func<Sample, T> property)
    {
        var (left, right) = Narrowed(path, 0, 1, property, Approaches);
        return Between(path, left, right, property);
    }

    private static (double, double) Narrowed<T>(
        Func<double, Sample> path, double left, double right, Func<Sample, T> property, int times)
    {
        var first = property(path(left));
        for (var i = 0; i < times; i++)
        {
            var middle = (left + right) / 2;
            if (Equals(property(path(middle)), first)) left = middle;
            else right = middle;
        }
        return (left, right);
    }
}
