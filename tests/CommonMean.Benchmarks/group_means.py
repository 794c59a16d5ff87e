"""The baseline for a grouped table: σc, its interval and the p-value of each group, with pandas and scipy.

Usage: group_means.py TABLE.csv MEANS.csv. It prints the seconds of the job, without the imports.
"""
import sys
import time

import numpy
import pandas
from scipy import stats

start = time.perf_counter()
table = pandas.read_csv(sys.argv[1])
table["w"] = table.uncertainty ** -2
table["wx"] = table.w * table.value
groups = table.groupby("measurand", sort=False)
sums = groups.agg(count=("w", "size"), w=("w", "sum"), wx=("wx", "sum"))
mean = sums.wx / sums.w
numbers = groups.ngroup().to_numpy()
chi_square = numpy.bincount(numbers, table.w * (table.value - mean.to_numpy()[numbers]) ** 2)

degrees = sums["count"] - 1
internal = 1 / sums.w
external = internal * chi_square / degrees
uncertainty = numpy.sqrt(internal + external)
half_width = uncertainty * stats.t.ppf(0.975, degrees * ((internal + external) / external) ** 2)
pandas.DataFrame({
    "count": sums["count"], "value": mean, "uncertainty": uncertainty,
    "lower": mean - half_width, "upper": mean + half_width,
    "chiSquare": chi_square, "pValue": stats.chi2.sf(chi_square, degrees),
}).to_csv(sys.argv[2])
print(time.perf_counter() - start)
