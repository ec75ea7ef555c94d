import re

from treeditor_plugins.cantillation.agreement import cuts_of_paths


def test_paths_as_cuts():
    assert cuts_of_paths(["1.0", "", "1", "0.1", "0.0", "0"]) == {(0, 2, 5), (0, 0, 2), (3, 3, 5), (4, 4, 5)}


def test_agreement_with_the_oshb(cli, corpora):
    status, out, _ = cli("accents", "Esth-Eccl", "--data", corpora("oshb"))
    agreement = {system: float(share) for system, share in re.findall(r"^(\w+): .*\((.+)%\)", out, re.MULTILINE)}
    assert status == 0
    assert agreement["prose"] >= 99.3
    assert agreement["poetic"] >= 99.5
    assert "Ps 40:9\tpause\t" in out


def test_without_the_corpus(cli, tmp_path):
    status, _, error = cli("accents", "--data", tmp_path)
    assert status == 1
    assert "data download oshb" in error


def test_legarmeh_and_paseq_are_told_apart_as_mam_does(cli, corpora):
    status, out, _ = cli("accents", "--mam", "Lam-Dan", "--data", corpora("oshb", "mam"))
    agreement = {kind: float(share) for kind, share in re.findall(r"^prose (\w+): .*\((.+)%\)", out, re.MULTILINE)}
    assert status == 0
    assert agreement["legarmeh"] >= 95
    assert agreement["paseq"] >= 95
