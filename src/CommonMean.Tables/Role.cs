namespace CommonMean.Tables;

/// <summary>What a column is for. Its name, in camel case, is that of the parameter which names the column.</summary>
internal enum Role
{
    None,
    Value,
    Uncertainty,
    UncertaintyPlus,
    UncertaintyMinus,
    Lower,
    Upper,
    Components,
    Readings,
    Weight,
    Factor,
    Size,
    DegreesOfFreedom,
    Label,
    Id,
    Group,
    Subgroup,
    Covariate,
    Quantity,
    From,
    To,
    RowCorrelation,
    Where,
    Include,
    Exclude,
    Unit,
    Bookkeeping,
}

/// <summary>How the reader treats a role.</summary>
internal enum RoleKind
{
    Value,

    /// <summary>One way to give the uncertainty, or one half of it.</summary>
    Uncertainty,

    /// <summary>One column of numbers, which belongs to the value.</summary>
    Number,

    /// <summary>One column of text, which belongs to the row.</summary>
    Text,

    Group,

    /// <summary>One column that gives a row its place in a model. A header gives it only where it is needed.</summary>
    Model,

    Filter,

    /// <summary>Only a header gives it. No parameter does.</summary>
    Headed,
}

/// <summary>A role, its kind, what people call it, and the headers that give it, with spaces between them.</summary>
internal sealed record RoleDescription(Role Role, RoleKind Kind, string Meaning, string UsualHeaders = "")
{
    public string Name { get; } = Parameter.TextOf(Role);

    public string[] Headers => UsualHeaders.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>
/// Describes every role, in their order. A new one of the kind Number or Text needs its line here and a property of the query. It is
/// then taken from its parameter or its header, found in the plan, and given back among the parameters.
/// </summary>
internal static class Roles
{
    public static readonly RoleDescription[] All =
    [
        new(Role.Value, RoleKind.Value, "value", "age"),
        new(
            Role.Uncertainty,
            RoleKind.Uncertainty,
            "uncertainty",
            "uncertainty uncertainties unc uncert u ui uc ux ur urel ulab s si sx σ sigma sig error errors err se sei "
                + "sem rse stderr stderror stdunc stduncertainty errx xerr ± unsicherheit messunsicherheit fehler "
                + "incertitude erreur incertidumbre incertezza"
        ),
        new(Role.UncertaintyPlus, RoleKind.Uncertainty, "uncertainty"),
        new(Role.UncertaintyMinus, RoleKind.Uncertainty, "lower uncertainty"),
        new(Role.Lower, RoleKind.Uncertainty, "lower limit"),
        new(Role.Upper, RoleKind.Uncertainty, "upper limit"),
        new(Role.Components, RoleKind.Uncertainty, "component"),
        new(Role.Readings, RoleKind.Uncertainty, "reading"),
        new(Role.Weight, RoleKind.Uncertainty, "weight", "ivar invvar inversevariance"),
        new(Role.Factor, RoleKind.Number, "coverage factor", "k kfactor coveragefactor coveragefactork"),
        new(
            Role.Size,
            RoleKind.Number,
            "sample size",
            "n ni samplesize count nobs nrep replicates numberofreplicates anzahl"
        ),
        new(Role.DegreesOfFreedom, RoleKind.Number, "degrees of freedom", "df dof degreesoffreedom ν νeff"),
        new(
            Role.Label,
            RoleKind.Text,
            "label",
            "label labels lab labs laboratory id study lablabels labor laboratoire laboratorio participant"
        ),
        new(Role.Id, RoleKind.Text, "id"),
        new(Role.Group, RoleKind.Group, "group", "group set measurand analyte quantity"),
        new(Role.Subgroup, RoleKind.Model, "subgroup"),
        new(Role.Covariate, RoleKind.Model, "covariate"),
        new(Role.Quantity, RoleKind.Model, "quantity"),
        new(Role.From, RoleKind.Model, "start of a difference"),
        new(Role.To, RoleKind.Model, "end of a difference"),
        new(Role.RowCorrelation, RoleKind.Model, "correlation"),
        new(Role.Where, RoleKind.Filter, "choice of rows"),
        new(Role.Include, RoleKind.Filter, "choice of rows", "include included"),
        new(Role.Exclude, RoleKind.Filter, "choice of rows", "exclude excluded"),
        new(Role.Unit, RoleKind.Headed, "unit", "unit units einheit unité"),
        new(
            Role.Bookkeeping,
            RoleKind.Headed,
            "numbers that are never measurements",
            "no nr num number index idx row i run replicate rep trial step year date unnamed0 weight weights w wi wt "
                + "wgt gewicht"
        ),
    ];

    /// <summary>With None, which has no description.</summary>
    public static int Count => All.Length + 1;

    /// <summary>The roles that a parameter gives.</summary>
    public static IEnumerable<Role> Named => All.Where(one => one.Kind != RoleKind.Headed).Select(one => one.Role);

    public static IEnumerable<Role> OfKind(params RoleKind[] kinds) =>
        All.Where(one => kinds.Contains(one.Kind)).Select(one => one.Role);

    extension(Role role)
    {
        public string Name => role.Description.Name;

        public RoleDescription Description => All[(int)role - 1];
    }
}
