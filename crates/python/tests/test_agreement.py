"""The same bits and answers as the command line and the vectors."""

import json
from fractions import Fraction

import pytest

import smallbias as sb


def test_points_match_the_vectors(vectors):
    for case in vectors("points.jsonl"):
        seed = [int(field, 16) for field in case["seed"].split(",")]
        point = sb.Space(case["space"], int(case["n"])).point(seed)
        bits = point.values(int(case["start"]), len(case["bits"]))
        assert "".join(map(str, bits)) == case["bits"], case


def test_biases_match_the_vectors(vectors):
    for case in vectors("bias.jsonl"):
        space = sb.Space(case["space"], case["n"])
        for points in (space, space.points()):
            report = sb.verify(points, k=case["k"])
            assert report.size == int(case["size"])
            for key in case.keys() & {"bias", "max_norm", "l1"}:
                assert getattr(report, key) == Fraction(case[key]), case


GOALS = [
    {"bias": "2^-10"},
    {"k": 4},
    {"k": 5, "max_norm": "0.001"},
    {"k": 6, "l1": "1/100", "prefer": "smallest"},
    {"k": 40, "prefer": "fastest"},
    {"k": 3, "alphabet": 6},
    {"k": 2, "alphabet": 1009},
    {"k": 2, "alphabet": 2**61 - 1},
]


def flags(options):
    for name, value in options.items():
        if name == "prefer":
            yield f"--{value}"
        else:
            yield "-k" if name == "k" else "--" + name.replace("_", "-")
            yield value


@pytest.mark.parametrize("goal", GOALS, ids=str)
def test_a_goal_and_a_key_give_the_same_output(run, goal):
    space = sb.plan(2**30, **goal)
    assert space.name == json.loads(run("plan", "-n", 2**30, *flags(goal), "--json"))["space"]

    point = space.from_key("läuft 7")
    window = ["--start", 12345, "--count", 100_003, "--format", "raw"]
    expected = run("generate", "-n", 2**30, *flags(goal), "--key", "läuft 7", *window)
    read = point.packed if space.alphabet == 2 else point.values
    assert read(12345, 100_003).tobytes() == expected


def test_points_come_in_the_same_order(run):
    lines = run("enumerate", "-n", 70, "--space", "lfsr:m=5").decode().split()
    assert ["".join(map(str, row)) for row in sb.Space("lfsr:m=5", 70).points()] == lines


def spelled(value):
    """An attribute of a report, as the JSON has it but with every number a string."""
    if isinstance(value, sb.Witness | sb.Part | sb.ShortTests):
        value = {key: item for key, item in vars(value).items() if item != []}
    if isinstance(value, dict):
        return {key: spelled(item) for key, item in value.items()}
    if isinstance(value, list):
        return [spelled(item) for item in value]
    return str(value)


@pytest.mark.parametrize(
    ("name", "n", "options"),
    [
        ("legendre:p=67", 8, {}),
        ("lfsr:m=8", 200, {}),
        ("bch:k=3", 16, {"k": 4}),
        ("bch:k=4", 15, {"k": 3}),
        ("legendre:p=19", 12, {"k": 3, "l1": "0.01"}),
        ("bch:k=3/wide:m=3", 16, {"k": 3, "method": "parts"}),
        ("bch:k=4", 30, {"k": 4, "method": "linear"}),
        ("calabro:d=6,k=3", 20, {"k": 3}),
        ("lfsr:d=3,m=3", 7, {}),
        ("legendre:d=5,p=31", 4, {"k": 2, "bias": "0.9"}),
    ],
)
def test_a_report_has_the_keys_of_the_json(run, name, n, options):
    expected = json.loads(run("verify", "-n", n, "--space", name, *flags(options), "--json"))
    expected.pop("goal", None)
    for part in expected.get("parts", []):
        part.setdefault("short_tests", None)
    report = sb.verify(sb.Space(name, n), **options)
    for key, value in expected.items():
        assert spelled(getattr(report, key)) == spelled(value), key
