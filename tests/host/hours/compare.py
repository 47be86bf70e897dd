# SPDX-License-Identifier: GPL-2.0-only
"""Compares lgdisplayd --plan with opening-hours-py, on generated values over two years.

Hours past midnight are generated only in a value's sole rule, since we differ on purpose in what a
later rule does to them. And no weekday with an offset follows a list of months: "Jan,Feb Su[2]
+1 day" can be read in two ways, and we apply the weekday to both months, as without the offset.
"""

import os
import random
import subprocess
import sys
from datetime import datetime
from importlib.metadata import version

from opening_hours import OpeningHours, ParserError, State

COUNT = 3000
START, END = datetime(2027, 1, 1), datetime(2029, 1, 1)
DAYS = "Mo Tu We Th Fr Sa Su".split()
MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()
dice = random.Random(int(os.environ.get("SEED", 1)))


def one_of(*makers):
    return dice.choice(makers)()


def several(maker):
    return ",".join(maker() for _ in range(dice.choice([1, 1, 2, 3])))


def offset():
    return dice.choice(["", "", " +1 day", " -1 day", " +3 days", " -2 days"])


def date():
    return f"{dice.choice(MONTHS)} {dice.randint(1, 28):02}"


def dates():
    return one_of(lambda: dice.choice(MONTHS), lambda: "-".join(dice.sample(MONTHS, 2)), date,
                  lambda: f"{date()}-{date()}", lambda: f"easter{offset()}",
                  lambda: f"{dice.choice(MONTHS)} {dice.randint(1, 9):02}-{dice.randint(10, 28)}")


def weeks():
    first = dice.randint(1, 40)
    return f"{first:02}" + dice.choice(["", f"-{first + 9}", f"-{first + 12}/2"])


def weekdays():
    return one_of(lambda: dice.choice(DAYS), lambda: "-".join(dice.sample(DAYS, 2)),
                  lambda: f"{dice.choice(DAYS)}[{dice.choice(['1', '2', '-1', '1,3', '2-3'])}]",
                  lambda: f"{dice.choice(DAYS)}[{dice.choice([2, 3])}]{offset()}")


def times(overnight):
    edges = dice.sample(range(96), 2)
    first, last = edges if overnight else sorted(edges)
    return f"{first // 4:02}:{first % 4 * 15:02}-{last // 4:02}:{last % 4 * 15:02}"


def rule(overnight):
    """It always has times or a state, so that a comma behind it cannot continue a list."""
    wide = one_of(lambda: "", lambda: "", lambda: several(dates), lambda: f"week {several(weeks)}",
                  lambda: dice.choice(["2027", "2028", "2026-2027"]),
                  lambda: f"{dice.choice([2027, 2028])} {date()}")
    days = several(weekdays) if not wide or dice.random() < 0.5 else ""
    if "," in wide and "day" in days:
        days = ""
    tail = one_of(lambda: several(lambda: times(overnight)), lambda: times(overnight),
                  lambda: "off", lambda: "open", lambda: f"{times(False)} off")
    return " ".join(part for part in (wide, days, tail) if part)


def value():
    count = dice.randint(1, 4)
    text = rule(count == 1)
    for _ in range(count - 1):
        text += dice.choice(["; ", "; ", ", "]) + rule(False)
    return text


def ours(text):
    days = "2027-01-01..2028-12-31"
    plan = subprocess.run([sys.argv[1], "--config", "/dev/stdin", "--plan", days],
                          input=f"[schedule s]\nsets = all\non = {text}\n", env={"TZ": "UTC0"},
                          capture_output=True, text=True, check=False)
    return (plan.stdout + plan.stderr).splitlines()


def theirs(text):
    lines = []
    for start, _, state, _ in OpeningHours(text).intervals(START, END):
        word = "on" if state == State.OPEN else "off"
        if not lines or not lines[-1].endswith(f" {word}"):
            lines.append(f"{start:%Y-%m-%d %H:%M} s {word}")
    return lines


def main():
    differing = refused = 0
    for text in (value() for _ in range(COUNT)):
        try:
            mine, other = ours(text), theirs(text)
        except ParserError:
            refused += 1
            continue
        if mine != other:
            differing += 1
            print(f"# {text}\n#   only ours: {sorted(set(mine) - set(other))[:2]}"
                  f"\n#   only theirs: {sorted(set(other) - set(mine))[:2]}")
    print(f"{'not ok' if differing else 'ok'} - {differing} of {COUNT - refused} values differ "
          f"from opening-hours-py {version('opening-hours-py')}, which refused {refused} more")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
