"""Writes quantiles.json with mpmath at 40 digits: python3 make_quantiles.py > quantiles.json"""
import json

import mpmath as mp

mp.mp.dps = 40
LEVELS = [0.5, 0.6827, 0.95, 0.99, 0.9993, 0.99999, 0.9999999]


def bisect(decreasing, low, high):
    for _ in range(70):
        middle = mp.sqrt(low * high)
        low, high = (middle, high) if decreasing(middle) > 0 else (low, middle)
    return float(low)


def student(level, nu):
    nu, tail = mp.mpf(nu), 1 - mp.mpf(level)
    high = mp.mpf(1e8 if nu < 50 else 7)
    return bisect(lambda t: mp.betainc(nu / 2, 0.5, 0, nu / (nu + t * t), regularized=True) - tail, mp.mpf(0.5), high)


def upper_gamma(x, nu):
    return mp.gammainc(mp.mpf(nu) / 2, mp.mpf(x) / 2, regularized=True)


def chi_square(level, nu):
    return bisect(lambda x: upper_gamma(x, nu) - (1 - mp.mpf(level)), mp.mpf(nu - 0.9), nu + 9 * mp.sqrt(nu) + 40)


print(json.dumps({
    "origin": "mpmath, 40 digits",
    "student": [[p, nu, student(p, nu)] for p in LEVELS for nu in [1, 1.03, 1.5, 2, 3.7, 8, 15.9, 16, 30, 250, 4000, 99999]],
    "chiSquare": [[p, nu, chi_square(p, nu)] for p in LEVELS for nu in [1, 2, 3, 29, 30, 31, 500, 32641, 99999]],
    "log10Tail": [[x, nu, float(mp.log10(upper_gamma(x, nu)))] for nu in [1, 4, 29, 40, 1000, 99999]
                  for x in [nu / 2, nu, nu + 60, nu + 1280, nu + 1400, nu * 1.18, nu * 3, 1e7, 1e60]],
}))
