"""The baseline for a series: offsets, factors, blunders and each epoch's σc, with numpy, pandas and scipy.

Usage: combine_series.py TABLE RESULT. The table has the columns mjd, centre, value and uncertainty. The factors come
from the plain iteration, to six digits. It prints the seconds of the job, without the imports.
"""
import sys
import time

import numpy as np
import pandas as pd
from scipy import special


def residuals(x, w, offsets):
    """x and w have a row for each source and a column for each epoch. A missing measurement has the weight 0."""
    shares = w / w.sum(axis=0)
    corrected = x - offsets[:, None]
    mean = np.einsum("jk,jk->k", shares, corrected)
    return shares, mean, corrected - mean


def fit(x, stated, factors):
    while True:
        w = stated / factors[:, None] ** 2
        shares, _, r = residuals(x, w, np.zeros(len(x)))
        q = np.linalg.pinv(np.diag(w.sum(axis=1)) - w @ shares.T, rcond=1e-10)
        offsets = q @ np.einsum("jk,jk->j", w, r)
        r -= offsets[:, None] - offsets @ shares
        projected = q @ shares
        of_offsets = np.diag(q)[:, None] - 2 * projected + np.einsum("jk,jk->k", shares, projected)
        redundancy = np.count_nonzero(w, axis=1) - shares.sum(axis=1) - np.einsum("jk,jk->j", w, of_offsets)
        moved = np.maximum(1, factors * np.sqrt(np.einsum("jk,jk,jk->j", w, r, r) / redundancy))
        if np.abs(moved / factors - 1).max() < 1e-6:
            return offsets, q, moved
        factors = moved


def combine(table):
    epoch, epochs = pd.factorize(table["mjd"])
    source, sources = pd.factorize(table["centre"])
    x, stated = np.zeros((2, len(sources), len(epochs)))
    x[source, epoch], stated[source, epoch] = table["value"], table["uncertainty"] ** -2
    count = np.count_nonzero(stated, axis=0)
    degrees = np.maximum(count - 1, 1)
    largest = special.chdtri(np.arange(1, len(sources)), 1e-6)[degrees - 1]

    used, factors = np.ones(len(epochs), bool), np.ones(len(sources))
    while True:
        shared = used & (count > 1)
        offsets, q, factors = fit(x.compress(shared, axis=1), stated.compress(shared, axis=1), factors)
        w = stated / factors[:, None] ** 2
        shares, mean, r = residuals(x, w, offsets)
        chi_square = np.einsum("jk,jk,jk->k", w, r, r).clip(1e-100)
        if not (used & (chi_square > largest)).any():
            break
        used &= chi_square <= largest

    own = np.sqrt((1 + chi_square / degrees) / w.sum(axis=0))
    of_offsets = np.sqrt(np.einsum("jk,jk->k", shares, q @ shares))
    factor = special.stdtrit(degrees * (1 + degrees / chi_square) ** 2, 0.975)
    half_width = np.hypot(factor * own, special.ndtri(0.975) * of_offsets)
    p_value = special.chdtrc(degrees, chi_square)
    return pd.DataFrame({
        "quantity": epochs, "count": count, "value": mean, "uncertainty": np.hypot(own, of_offsets),
        "lower": mean - half_width, "upper": mean + half_width,
        "chiSquare": chi_square, "pValue": p_value, "consistent": p_value >= 0.01, "usedInFit": used,
    })


start = time.perf_counter()
combine(pd.read_csv(sys.argv[1])).to_csv(sys.argv[2], index=False)
print(time.perf_counter() - start)
