"""Errors, warnings and the report, as a Python user meets them."""

import html
import pickle
import traceback
import warnings
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest

from sparsift import (
    DiagnosticWarning,
    Features,
    InputError,
    Samples,
    ScoreAnalysis,
    ScreenAnalysis,
    Statistics,
    TrainAnalysis,
)
from sparsift._wording import reword

pytestmark = pytest.mark.usefixtures("spark")


def message_of(work):
    with pytest.raises(InputError) as caught:
        work()
    assert (caught.value.__cause__, caught.value.__context__) == (None, None)
    assert "\tat " not in "".join(traceback.format_exception(caught.value))
    return str(caught.value)


@pytest.fixture
def inflated():
    """An analysis that warns, with a remedy that names a method."""
    z = pd.DataFrame({"z": np.random.default_rng(1).normal(6, 0.1, 300)})
    statistics = Statistics.of(z.rename(index='<b>"{}</iframe>'.format))
    return ScreenAnalysis.of(statistics.with_name('"><script>x</script>')).with_permutations(50)


@pytest.mark.every_spark
def test_a_fault_that_a_task_finds_has_our_message(genes, people):
    analysis = ScoreAnalysis.of(Features.of_allele_counts(genes.abs()), Samples.of(people), "dose")
    assert "Give expected counts by of_dosages" in message_of(analysis.run)


def test_a_users_own_names_are_not_reworded(genes, people):
    features, samples = Features.of_measurements(genes), Samples.of(people)
    assert "'withMinMaf'" in message_of(ScoreAnalysis.of(features, samples, "withMinMaf").run)
    missing = ScreenAnalysis.of(Statistics.at("withMinMaf"))
    assert message_of(missing.run).startswith("withMinMaf: ")


@pytest.mark.parametrize(
    ("java", "python"),
    [
        ("Use withModel(LOGISTIC_MIXED).", 'Use with_model("logistic-mixed").'),
        ("Use withLearner(PCA or GAUSSIAN_EM)", 'Use with_learner("pca" or "gaussian-em")'),
        ('Try withColumn("p", NAME), withPcs(5)', 'Try with_column("p", NAME), with_pcs(5)'),
        ("It's Loci.withClumpR2 (or asInPaper).", "It's Loci.with_clump_r2 (or as_in_paper)."),
        ("A trait's 'a withPcs b' needs withPcs", "A trait's 'a withPcs b' needs with_pcs"),
        ("In /data/withPcs and withPcs.tsv and withPcs/a", None),
        ("Name withAge with setLabelCol.", None),
    ],
)
def test_only_our_methods_are_reworded(java, python):
    assert reword(java) == (python or java)


@pytest.mark.parametrize(
    "misuse",
    [
        lambda analysis: analysis.with_fdr("0.05"),
        lambda analysis: analysis.with_permutations(2.5),
        lambda analysis: analysis.with_permutations(float("nan")),
        lambda analysis: analysis.with_permutations(2**31),
        lambda analysis: analysis.with_permutations(True),
        lambda analysis: analysis.with_strata(None),
        lambda analysis: analysis.with_sets(3),
        lambda analysis: analysis.with_loci("none"),
        lambda analysis: analysis.run("local"),
        lambda analysis: ScreenAnalysis.of(Features.at("a"), pd.DataFrame(), "trait"),
        lambda analysis: Samples.of([1, 2]),
    ],
)
def test_an_argument_of_the_wrong_type_is_bad_input(inflated, misuse):
    assert message_of(lambda: misuse(inflated)).startswith("Expected ")


@pytest.mark.parametrize(
    "shares", [pd.Series(list("abb")).value_counts(normalize=True), {0.3, 0.7}, {1: 0.3, 2: 0.7}]
)
def test_numbers_by_position_are_not_taken_from_labels_or_sets(shares):
    analysis = TrainAnalysis.of(Features.at("a"), Samples.at("b"), "class")
    assert "by position" in message_of(lambda: analysis.with_priors(shares))


def test_sets_whose_names_are_the_same_text_are_refused(inflated):
    with inflated.run() as screen:
        assert "same name" in message_of(lambda: screen.bounds({1: ["a"], "1": ["b"]}))


def test_a_diagnostic_is_a_warning_at_the_users_line_and_a_value(inflated):
    with pytest.warns(DiagnosticWarning) as caught, inflated.run() as screen:
        diagnostics = screen.diagnostics()

    assert [warning.message.diagnostic for warning in caught] == diagnostics
    assert {warning.filename for warning in caught} == {__file__}
    assert str(pickle.loads(pickle.dumps(caught[0].message))).startswith(diagnostics[0].code + ":")
    assert screen.summary()["warnings"] == [str(found) for found in diagnostics]
    remedy = next(found.remedy for found in diagnostics if "with_" in found.remedy)
    assert remedy in html.unescape(screen.report_html())


def test_a_warning_that_is_an_error_leaves_nothing_cached(spark, inflated):
    before = set(spark.sparkContext._jsc.getPersistentRDDs())
    with warnings.catch_warnings():
        warnings.simplefilter("error", DiagnosticWarning)
        with pytest.raises(DiagnosticWarning):
            inflated.run()
    assert set(spark.sparkContext._jsc.getPersistentRDDs()) <= before


def test_a_notebook_gets_the_whole_report_in_one_sandboxed_frame(inflated):
    with inflated.run() as screen:
        parser, tags = HTMLParser(), []
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))

    parser.feed(screen._repr_html_())

    [(tag, attributes)] = tags
    assert (tag, attributes["sandbox"]) == ("iframe", "allow-scripts")
    assert attributes["srcdoc"] == screen.report_html()
    assert "closed" in message_of(screen.to_pandas)


def test_paths_follow_pythons_folder_and_a_full_one_is_refused(inflated, tmp_path, monkeypatch):
    folder = tmp_path / "a b%20é"
    folder.mkdir()
    monkeypatch.chdir(folder)
    with inflated.with_output("out").run() as screen:
        assert "Output.with_overwrite" in message_of(lambda: screen.write("out"))
    assert (folder / "out" / "report.html").is_file()
