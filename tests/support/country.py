"""A small made-up country for scratch installations, loaded through the import commands."""

ACCOUNTS = 60
MONTH = ["--jurisdiction", "JO", "--month", "2022-05"]


def write_accounts(folder):
    rows = [
        f"{n:04},jo-household,{'jepco' if n % 3 else 'edco'},مشترك {n},2020-01-01"
        for n in range(ACCOUNTS)
    ]
    return _write(folder / "accounts.csv", "account,category,licensee,name,connected", rows)


def write_readings(folder):
    rows = [f"{n:04},2022-05-01,2022-05-31,{100 + 17 * n}.25" for n in range(ACCOUNTS)]
    return _write(folder / "readings.csv", "account,start,end,quantity", rows)


def _write(path, header, rows):
    path.write_text("\n".join([header, *rows]), encoding="utf-8")
    return path
