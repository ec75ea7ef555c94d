import json


def test_json_has_written_words_and_nested_pairs(cli):
    status, out, _ = cli("prosody", "Gen", "1:1-3", "--json")
    first, _, third = map(json.loads, out.splitlines())
    assert status == 0
    assert list(first) == ["ref", "words", "tree"]
    assert first["ref"] == "GEN 1:1"
    assert first["words"][1] == {"text": first["words"][1]["text"], "accent": "munah", "disjunctive": False}
    assert first["tree"] == [[0, [1, 2]], [[3, 4], [5, 6]]]
    assert third["tree"] == [[[0, 1], [2, 3]], [4, 5]]
    assert third["words"][4]["accent"] == "maqqef"


def test_outline(cli):
    lines = cli("prosody", "Ps 117:1")[1].splitlines()
    assert lines[:3] == ["Ps 117:1 (poetic)", "atnah (rank 1)", "├─ dehi (rank 2)"]
    assert lines[3].startswith("│  ├─ [munah, maqqef, dehi] ")


def test_irregular_verses_come_with_their_notes(cli, corpora):
    out = cli("prosody", "Num 25", "--irregular", "--data", corpora("macula"))[1]
    assert out.startswith("Num 25:19 (prose)")
    assert "Note: The last word has atnah in place of silluq." in out
