"""The shipped tariffs written out once more, straight from the texts, to check the law files.

Each function gives one slice's total in minor units, from its measures and its months.
"""

from datetime import date
from fractions import Fraction as F

from tests.tariffs.engine.reference import rounded

SEVEN = [160, 300, 500, 600, 750, 1000]
STANDARD_2013 = (SEVEN, [36, 79, 95, 125, 152, 176, 247])
JORDAN_SCALES = {  # 2013, then 2022
    "household": ((SEVEN, [33, 72, 86, 114, 141, 168, 235]), ([1000], [120, 150])),
    "standard": (STANDARD_2013, (SEVEN, [42, 92, 109, 145, 169, 190, 256])),
    "private-hospital": (STANDARD_2013, ([], [140])),
    "commercial": (([2000], [105, 146]), ([2000], [120, 152])),
    "telecom": (([2000], [238, 278]), ([2000], [135, 178])),
    "small-industry": (([10000], [57, 66]), ([10000], [60, 68])),
} | {
    name: (([], [old]), ([], [new]))
    for name, old, new in [
        ("bank", 265, 285),
        ("agriculture", 60, 55),
        ("water-pumping", 76, 95),
        ("broadcasting", 140, 152),
        ("hotel", 146, 82),
        ("street-lighting", 92, 114),
        ("armed-forces", 118, 146),
        ("ports", 129, 159),
    ]
}
JORDAN_THREE_PART = {  # demand, day and night, in fils
    "mining": ("2980 237 176", "0 237 170"),
    "large-industry": ("2980 108 87", "0 124 109"),
    "medium-industry": ("3790 72 61", "0 68 65"),
    "agriculture-three-part": ("3790 59 49", "0 55 49"),
    "hotel-three-part": ("3790 133 117", "0 82 82"),
    "bulk-jepco": ("2980 73.26 63.21",) * 2,
    "bulk-edco": ("2980 66.23 56.18",) * 2,
    "bulk-ideco": ("2980 60.52 50.47",) * 2,
}
JORDAN = [*JORDAN_SCALES, *JORDAN_THREE_PART, "mixed"]
OMAN = [
    "residential",
    "non-residential",
    "agriculture",
    "water-residential",
    "water-non-residential",
]
BELGIUM = ["normal", "day-night", "30kva", "30kva-day-night"]


def blocks(quantity, months, limits, prices):
    edges = [0, *(min(quantity, limit * months) for limit in limits), quantity]
    return sum(rounded((b - a) * p) for a, b, p in zip(edges, edges[1:], prices, strict=False))


def jordan(name, day, held, m, months):
    new = day >= date(2022, 4, 1)
    home = name == "household"
    billed = max(m["day"] + m["night"] - m["exported"], 0)
    if name in JORDAN_THREE_PART:
        demand, by_day, by_night = map(F, JORDAN_THREE_PART[name][new].split())
        days = max(m["day"] - m["exported"], 0)
        energy = rounded(days * by_day) + rounded((billed - days) * by_night)
        energy += rounded(m["demand"] * months * demand)
        factor = rounded(m["power_factor"] * 100)
        percent = "0.77" if factor >= 70 else "0.95" if factor >= 60 else "1.2"
        percent = F(percent if factor >= 50 else "1.5")
        energy += rounded(energy * max(88 - factor, 0) * percent / 100)
    elif name == "mixed":
        energy = rounded(billed * 2 / 3 * (105, 120)[new]) + rounded(billed / 3 * (60, 55)[new])
    else:
        refugee = "kahraba-refugee" in held and day <= date(2022, 9, 30)
        helped = home and new and (refugee or held & {"kahraba", "service-meter"})
        scale = ([300, 600], [50, 100, 200]) if helped else JORDAN_SCALES[name][new]
        energy = blocks(billed, months, *scale)
    total = energy + rounded(billed * m["fuel_clause"])
    if home and "utility-staff" in held:
        total -= rounded(F(3, 4) * energy)
    credited = "kahraba" in held and "service-meter" not in held
    if home and new and credited and 50 * months < billed <= 600 * months:
        total -= rounded((2500 if billed <= 200 * months else 2000) * months)
    bulk = name.startswith("bulk")
    direct = bulk or name in ("mining", "large-industry")
    if new and not bulk:
        total = max(total, rounded((1750 if home else 2000) * months))
    elif not direct:
        small = name in ("household", "standard", "private-hospital")
        total = max(total, rounded((1000 if small else 1250) * months))
    exempt = name.startswith(("small", "medium", "agri")) or (home and "national-aid" in held)
    if new and not bulk and not exempt:
        total += rounded(2000 * m["inverter_kw"] * months)
    return total + (0 if direct else rounded(billed))


def oman(name, day, held, m, months):
    quantity, step = m["day"] + m["night"], 110 * (min(day.year, 2024) - 2021)
    citizen = "citizen-account" in held
    protected = citizen and "social-protection" in held
    match name:
        case "residential":
            scale = ([2000, 4000], [15, 20, 30]) if citizen else ([500, 1500], [20, 25, 30])
            discount = blocks(min(quantity, 4000 * months), months, *scale) * F(33, 100)
            return blocks(quantity, months, *scale) - rounded(discount) * protected
        case "non-residential":
            return rounded(quantity * (29 if 5 <= day.month <= 9 else 21))
        case "agriculture":
            return blocks(quantity, months, [3000, 6000], [12, 16, 24])
        case "water-residential":
            covered = rounded(min(quantity, m["water_social_ceiling"] * months) * 550)
            discount = rounded(covered * m["water_social_discount"] / 100)
            return rounded(quantity * (550 if citizen else 660 + step)) - discount * protected
    return rounded(quantity * (990 + step))


def belgium(name, _day, held, m, months):
    ne, nc, years = m["NE"], m["NC"], months / 12
    two_rates = name.endswith("day-night")

    def energy(coefficient):
        by_day = F(coefficient) * ne + F("1.698") * nc
        if not two_rates:
            return rounded((m["day"] + m["night"]) * by_day)
        return rounded(m["day"] * by_day) + rounded(
            m["night"] * (F("3.581") * ne + F("1.396") * nc)
        )

    def tariff(fixed, kva, per_kva, coefficient):
        yearly = [F(fixed) + 26 * two_rates, max(kva - m["exempt_capacity"], 0) * F(per_kva)]
        return sum(rounded(term * ne * years * 100) for term in yearly) + energy(coefficient)

    if "social-tariff" in held and "30kva" not in name:
        return energy("8.214")
    ordinary = tariff("9.72", m["capacity"] - 10, "3.5", "8.214")
    if "30kva" in name or (name == "normal" and m["capacity"] >= 30):
        return min(ordinary, tariff("39.99", max(m["capacity"], 30), "20.33", "5.532"))
    return ordinary
