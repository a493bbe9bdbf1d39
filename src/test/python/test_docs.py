"""Runs the manual's examples in order, as one program."""

import re


def test_the_examples_print_what_the_manual_says(spark, root, tmp_path, monkeypatch, capsys):
    page = (root / "docs" / "python.md").read_text()
    examples = re.findall(r"(?s)```python\n(.*?)```\n\n```text\n(.*?)```", page)
    assert len(examples) == page.count("```python") > 0
    for folder in ("data-samples", "conf"):
        (tmp_path / folder).symlink_to(root / folder)
    monkeypatch.chdir(tmp_path)

    names = {}
    for code, printed in examples:
        exec(code, names)  # noqa: S102
        assert capsys.readouterr().out == printed
