import pytest

from clauselang.errors import RuleError
from language.toy import HEAD, evaluate, library, values, verdicts

FIRST = f"""{HEAD}param k = 2  cite "1.1"  means "Factor"
let y = k * a
check c "C" cite "1.2" why "So."
  require y <= 10
"""
SECOND = 'ruleset toy:2 "Toy" version 1.0.0 extends toy:1\nfor bar\n'


def second(text):
    return library(FIRST, SECOND + text)["toy:2"]


def test_an_override_reaches_all_that_rests_on_it_and_keeps_its_notes():
    program = second("override param k = 3").program("bar")
    assert (values(run := evaluate(program, a=[4])), verdicts(run)) == ([12], ["fail"])
    assert (program.definitions["k"].notes.cite, program.definitions["k"].notes.means) == ("1.1", "Factor")


def test_a_new_clause_number_changes_nothing_else():
    program = second('cite check c "9.9"').program("bar")
    assert (program.checks["c"].notes.cite, verdicts(evaluate(program, a=[4, 6]))) == ("9.9", ["pass", "fail"])


def test_a_check_can_be_removed():
    assert not second("remove check c").program("bar").checks


def test_apply_copies_a_check_to_another_place():
    program = second("apply c, y from bar as far\n  with a = a + 2").program("bar")
    run = evaluate(program, a=[4])
    assert (values(run, "y_far"), verdicts(run), verdicts(run, "c_far")) == ([12], ["pass"], ["fail"])


def test_the_hash_follows_the_logic_and_not_the_comments():
    assert second("# A remark.").sha256 == second("").sha256 != second("override param k = 3").sha256


def test_a_code_without_its_edition_lists_them():
    with pytest.raises(RuleError, match="'toy' needs its edition: toy:1, toy:2"):
        library(FIRST, SECOND)["toy"]


def test_a_set_cannot_extend_itself():
    with pytest.raises(RuleError, match="extends itself"):
        library(SECOND.replace("toy:1", "toy:2"))["toy:2"]


CITED = 'function twice(n) = 2 * n  cite "1.3"\nlet z = twice(a)\nlet w = y + z\nlet seen = given(b)\n'


@pytest.mark.parametrize(
    ("change", "differing"),
    [
        ("", set()),
        ('cite k "9.1"', set()),
        ('override function twice(n) = 2 * n  cite "9.3"', set()),
        ("override param k = 3", {"k", "y", "w"}),
        ("override function twice(n) = 3 * n", {"z", "w"}),
        ('assume a = 1 "It is usual."', {"a", "y", "z", "w"}),
        ("let more = 1\noverride let z = more", {"more", "z", "w"}),
        ("override let a = 3", {"a", "b", "k", "y", "z", "w", "seen"}),
        ("remove w", {"w"}),
        ("remove w\nremove z\nremove seen", {"w", "z", "seen"}),
    ],
)
def test_two_editions_differ_in_what_was_changed_and_all_that_rests_on_it(change, differing):
    assert library(FIRST + CITED, SECOND + change).differing("toy:1", "toy:2", "bar") == differing
