"""Each analysis, against SciPy or a closed form."""

import json
import math
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from sparsift import (
    BonusAnalysis,
    ClassifyAnalysis,
    Features,
    InputError,
    IntervalsAnalysis,
    Loci,
    Output,
    Samples,
    ScoreAnalysis,
    ScreenAnalysis,
    SimulateAnalysis,
    Statistics,
    StoredScreen,
    TrainAnalysis,
    TrainedModel,
)

pytestmark = pytest.mark.usefixtures("spark")


@pytest.mark.every_spark
def test_a_screen_has_scipys_tests_and_writes_its_figures(genes, people, tmp_path):
    expected = [stats.linregress(people["dose"], row) for row in genes.to_numpy()]
    q_values = stats.false_discovery_control([fit.pvalue for fit in expected])
    analysis = ScreenAnalysis.of(Features.of_measurements(genes), Samples.of(people), "dose")

    with analysis.with_permutations(200).with_fdr(0.1).run() as screen:
        table = screen.to_pandas()
        assert screen.table().where("discovery").count() == (q_values <= 0.1).sum()
        assert screen.loci() is None
        bounds = screen.bounds({"real": genes.index[:10], "noise": genes.index[30:]})
        screen.write(tmp_path / "screen")

    assert list(table["id"]) == list(genes.index)
    np.testing.assert_allclose(table["beta"], [fit.slope for fit in expected], rtol=1e-6)
    np.testing.assert_allclose(table["q_value"], q_values, rtol=1e-5)
    findings = screen.findings()
    assert (findings.tested, findings.discoveries) == (60, table["discovery"].sum())
    assert findings.retained == table["retained"].sum()
    assert findings.candidates == (table["tier"] == "candidate").sum()
    assert findings.any_signal_p_value < 0.05
    assert 5 < screen.miss_estimate().signals < 20
    assert screen.not_tested() == {}
    assert (screen.trait().samples, screen.trait().inflation) == (40, screen.inflation())
    assert bounds["noise"].true_at_least == 0 < bounds["real"].true_at_least <= 10

    written = json.loads((tmp_path / "screen" / "summary.json").read_text())
    assert screen.summary()["discoveries"] == written["discoveries"] == findings.discoveries
    assert StoredScreen.load(tmp_path / "screen").bound(genes.index[:10]) == bounds["real"]


def test_a_score_of_spark_frames_adjusts_as_least_squares_does(spark, genes, people):
    rows = [(name, values.tolist()) for name, values in genes.iterrows()]
    features = spark.createDataFrame(rows, "gene string, levels array<double>")
    samples = spark.createDataFrame(
        [(name, float(row["dose"]), float(row["age"])) for name, row in people.iterrows()],
        "id string, dose double, age double",
    )
    analysis = ScoreAnalysis.of(
        Features.of_measurements(features, "gene", "levels", people.index),
        Samples.of(samples),
        "dose",
    )

    with analysis.with_covariates("age").run(spark) as score:
        beta = score.to_pandas()["beta"]

    design = np.column_stack([people["dose"], people["age"], np.ones(40)])
    np.testing.assert_allclose(beta, np.linalg.lstsq(design, genes.T, rcond=None)[0][0], atol=1e-6)
    assert math.isnan(score.traits()[0].heritability)


def test_one_sample_is_scipys_t_test(genes):
    with ScoreAnalysis.of_one_sample(Features.of_measurements(genes)).run() as score:
        t = score.to_pandas()["t"]
    np.testing.assert_allclose(t, stats.ttest_1samp(genes, 0, axis=1).statistic, atol=1e-5)


def test_genotypes_with_positions_give_loci_and_components(people):
    calls = pd.DataFrame(
        np.random.default_rng(3).binomial(2, 0.4, (50, 40)), columns=people.index
    ).rename(index="rs{}".format)
    variants = calls.assign(chromosome=1, base_pair_location=1 + 100_000 * np.arange(50))
    analysis = ScreenAnalysis.of(Features.of_allele_counts(variants), Samples.of(people), "dose")
    blocks = Loci.with_defaults().with_ld_block_size(1e6)

    with analysis.with_permutations(50).with_pcs(1).with_loci(blocks).run() as screen:
        table, loci = screen.to_pandas(), screen.to_pandas("loci")
        assert list(screen.to_pandas("components")["IID"]) == list(people.index)
        with pytest.raises(InputError, match="gave no clusters"):
            screen.to_pandas("clusters")

    np.testing.assert_allclose(table["effect_allele_frequency"], calls.mean(axis=1) / 2)
    assert table["base_pair_location"].dtype == "int64"
    assert len(loci) == 5


def test_intervals_are_benjamini_and_yekutielis():
    effects = pd.DataFrame({"beta": np.linspace(-3, 5, 50), "se": 0.5})
    analysis = IntervalsAnalysis.of(Statistics.of(effects.rename(index="e{}".format)))

    with analysis.with_method("by").with_id_selection({"e0", "e49"}).run() as intervals:
        table = intervals.to_pandas()

    half_width = 0.5 * stats.norm.isf(0.05 * 2 / 50 / 2)
    np.testing.assert_allclose(table["lower"], np.array([-3, 5]) - half_width)
    assert (intervals.tested(), intervals.selected(), intervals.excluding_zero()) == (50, 2, 2)
    assert (intervals.fit().method, intervals.fit().reason) == ("by", "requested")


def test_bonus_finds_a_planted_direction_in_a_matrix_and_in_tables():
    z = np.random.default_rng(4).normal(size=(500, 3))
    z[np.arange(0, 500, 10)] += [4, 4, 0]
    matrix = pd.DataFrame(z, columns=list("abc"), index=pd.RangeIndex(1000, 1500, name="variant"))
    tables = [Statistics.of(matrix[name].to_frame("z")).with_name(name) for name in matrix]

    for analysis in (BonusAnalysis.of_z_scores(matrix), BonusAnalysis.of(*tables)):
        chosen = analysis.with_null_covariance("identity").with_learner("pca").with_rank(1)
        with chosen.run() as bonus:
            found = set(bonus.to_pandas().query("discovery")["id"])

        assert bonus.columns() == list("abc")
        assert len(found & {str(j) for j in range(1000, 1500, 10)}) >= 45
        assert bonus.discoveries().count == len(found) < 60
        assert bonus.chi_square_discoveries() >= 40
        assert abs(np.dot(bonus.discoveries().loadings[0], [1, 1, 0])) / math.sqrt(2) > 0.95


def test_a_model_calls_by_its_own_weights_however_it_travels(genes, people, tmp_path):
    features, samples = Features.of_measurements(genes), Samples.of(people)
    output = Output.at(tmp_path / "model").with_format("parquet")
    with TrainAnalysis.of(features, samples, "group").with_output(output).run() as training:
        model = pickle.loads(pickle.dumps(training.model()))
    analysis = ClassifyAnalysis.of(model, features).with_known_classes(samples, "group")

    with analysis.with_fsr([0.05, 0.05]).run() as calls:
        table = calls.to_pandas()

    stored = json.loads(model.to_json())
    weights = np.array([feature["weights"] for feature in stored["features"]])
    scores = genes.loc[model.features()].T.to_numpy() @ weights + stored["intercepts"]
    np.testing.assert_allclose(table["log_odds"], abs(scores[:, 1] - scores[:, 0]), rtol=1e-5)
    assert (training.method(), training.samples(), calls.samples()) == ("lass", 40, 40)
    assert training.cross_validated_error() < 0.1
    assert calls.decided() == table["decision"].notna().sum()
    assert calls.power() == np.mean(table["decision"].to_numpy() == people["group"].to_numpy())
    assert calls.realised_fsr() <= 0.05
    assert TrainedModel.load(tmp_path / "model").features() == model.features()
    assert TrainedModel.from_json(model.to_json()).provenance() == model.provenance()
    assert (tmp_path / "model" / "results.parquet").is_file()


def test_a_study_averages_its_replicates(tmp_path):
    (tmp_path / "study.conf").write_text(
        "replicates = 100\nmodel { type = z-scores, tests = 200, sparsity = 0.3, strength = 3 }\n"
        "methods = [{ type = bh, level = 0.2 }]\nmetrics = [fdp]\n"
    )
    analysis = SimulateAnalysis.of(tmp_path / "study.conf").with_setting("model.tests=100")

    with analysis.with_replicates(8).run() as study:
        means, replicates = study.to_pandas(), study.to_pandas("replicate_table")

    assert (study.scenarios(), study.replicates(), study.failed()) == (1, 8, 0)
    assert (study.references(), study.references_missed()) == (0, 0)
    assert means["mean"].item() == pytest.approx(replicates["value"].mean())
