import pytest

import auditor
from tests.support.commands import spec


def test_the_functions_do_what_the_commands_do():
    path = spec(2)
    (result,) = auditor.run(path, data="here")
    assert (result.verdict, auditor.check(result.certificate).accepted) == ("proved", True)
    assert auditor.reaudit(data="here") == []
    spec(2, "a(n) = 3*a(n-1) for n > 0", path=path)
    assert [(c.before, c.after) for c in auditor.reaudit(data="here") if c.kind == "verdict"] == [("proved", "refuted")]
    assert [r.counterexample for r in auditor.status(verdict="refuted", data="here")] == [1]
    assert len(auditor.history("powers-2", data="here")) == 2
    assert auditor.check(auditor.export("powers-2", "certificate", data="here")).verdict == "refuted"


def test_a_claim_is_audited_from_its_premises_and_terms(tmp_path):
    result = auditor.audit_claim("a(n) = 2^(n-1)", "a(n) = C(n,4) + C(n,2) + 1", [1, 2, 4, 8, 16], offset=1)
    assert (result.verdict, result.counterexample, result.sides) == ("refuted", 6, ("31", "32"))
    assert not (tmp_path / "data" / "audits.db").exists()


def test_what_a_user_can_mend_is_an_input_error():
    with pytest.raises(auditor.InputError, match="no prover"):
        auditor.run(spec(2), provers="nobody")
    assert not auditor.check("{}").accepted
