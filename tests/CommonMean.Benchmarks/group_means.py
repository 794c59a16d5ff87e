"""The baseline for a grouped table: σc, its interval and the p-value of each group, with polars and scipy.

Usage: group_means.py TABLE RESULT [measurements]. With the last word it writes a row for each measurement, with its
weight and normalised residual. The files are CSV or Parquet. It prints the seconds of the job, without the imports.
"""
import sys
import time

import polars
from polars import col
from scipy import special


def weighted(table):
    return table.with_columns(w=1 / (col("uncertainty") * col("uncertainty")))


def group_means(table):
    # Sums of squares lose digits that CommonMean keeps, but are the quickest way in polars.
    terms = weighted(table).with_columns(wx=col("w") * col("value"), wxx=col("w") * col("value") * col("value"))
    sums = terms.group_by("measurand", maintain_order=True).agg(
        col("wx", "wxx").sum(), count=polars.len(), weight=col("w").sum()
    )
    groups = sums.with_columns(
        mean=col("wx") / col("weight"),
        chiSquare=(col("wxx") - col("wx") ** 2 / col("weight")).clip(1e-300),
        degrees=col("count").cast(float) - 1,
    )
    return groups.with_columns(combined=((1 + col("chiSquare") / col("degrees")) / col("weight")).sqrt())


def summary(table):
    groups = group_means(table).collect()
    degrees, chi_square = groups["degrees"], groups["chiSquare"]
    effective = degrees * (1 + degrees / chi_square) ** 2
    half_width = col("combined") * polars.Series(special.stdtrit(effective.to_numpy(), 0.975))
    p_value = polars.Series(special.chdtrc(degrees.to_numpy(), chi_square.to_numpy()))
    return groups.select(
        "measurand", "count", "mean", "combined", "chiSquare",
        lower=col("mean") - half_width, upper=col("mean") + half_width, pValue=p_value, consistent=p_value >= 0.01,
    )


def measurements(table):
    rows = table.collect().lazy()
    residual = (col("value") - col("mean")) / (1 / col("w") - 1 / col("weight")).sqrt()
    joined = weighted(rows).join(group_means(rows), on="measurand", maintain_order="left")
    return joined.select(
        "measurand", "lab", "value", "uncertainty", "mean", "combined",
        share=col("w") / col("weight"), residual=residual,
    ).collect()


start = time.perf_counter()
job = measurements if sys.argv[3:] else summary
if sys.argv[1].endswith(".parquet"):
    job(polars.scan_parquet(sys.argv[1])).write_parquet(sys.argv[2])
else:
    job(polars.scan_csv(sys.argv[1])).write_csv(sys.argv[2])
print(time.perf_counter() - start)
