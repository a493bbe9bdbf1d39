"""The ways in which pandas holds IDs, groups and missing values."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from sparsift import (
    BonusAnalysis,
    Features,
    InputError,
    Samples,
    ScoreAnalysis,
    ScreenAnalysis,
    Statistics,
)
from sparsift._frames import to_pandas

pytestmark = pytest.mark.usefixtures("spark")


def scored(features, samples, trait="dose", change=lambda analysis: analysis):
    if isinstance(features, pd.DataFrame):
        features = Features.of_measurements(features)
    with change(ScoreAnalysis.of(features, Samples.of(samples), trait)).run() as score:
        return score.to_pandas()


def slopes(genes, trait):
    return np.polyfit(np.asarray(trait, float), genes.T, 1)[0]


@pytest.mark.parametrize(
    "arrange",
    [
        lambda people: people,
        lambda people: people.rename_axis("donor").assign(subject=range(40)),
        lambda people: people.rename_axis("donor").reset_index(),
        lambda people: people.assign(donor=people.index).set_index("donor", drop=False),
        lambda people: people.rename_axis("IID").set_index("group", append=True).swaplevel(),
        lambda people: people.assign(id=range(40), index=people.index[::-1]),
    ],
    ids=["unnamed index", "named index", "column", "both", "two levels", "names taken"],
)
def test_shuffled_samples_are_joined_by_their_ids(genes, people, arrange):
    table = scored(genes, arrange(people).sample(frac=1, random_state=1))
    np.testing.assert_allclose(table["beta"], slopes(genes, people["dose"]), atol=1e-6)


@pytest.mark.parametrize(("first", "dtype"), [(1, "float64"), (2**60, "int64"), (1, "category")])
def test_integer_ids_match_whatever_their_type(genes, people, first, dtype):
    numbers = first + np.arange(40)
    samples = people.reset_index(drop=True).assign(id=pd.Series(numbers).astype(dtype))
    table = scored(genes.set_axis(numbers, axis=1), samples)
    np.testing.assert_allclose(table["beta"], slopes(genes, people["dose"]), atol=1e-6)


def test_row_numbers_are_never_taken_for_ids(genes, people):
    with pytest.raises(InputError, match=r"[Nn]o .*(match|ID)"):
        scored(genes.set_axis(range(1, 41), axis=1), people.reset_index(drop=True))


@pytest.mark.parametrize(
    ("dtype", "missing"), [("float64", np.nan), ("Float64", pd.NA), (object, None), (object, pd.NA)]
)
def test_each_kind_of_missing_value_is_missing(genes, people, dtype, missing):
    samples, features = people.astype({"dose": dtype}), genes.astype(dtype)
    samples.loc["s0", "dose"] = missing
    features.loc["g0", "s1"] = missing

    table = scored(features, samples)

    assert list(table["n"][:2]) == [38, 39]
    expected = slopes(genes.iloc[1:, 1:], people["dose"][1:])
    np.testing.assert_allclose(table["beta"][1:], expected, atol=1e-6)


@pytest.mark.parametrize(("ids", "used"), [("sample", 40), ("IID", 39)])
def test_minus_nine_is_missing_only_under_plinks_header(genes, people, ids, used):
    people.loc["s0", "dose"] = -9
    assert set(scored(genes, people.rename_axis(ids))["n"]) == {used}


def test_numbered_categories_are_groups(genes, people):
    site = np.arange(40) % 3
    samples = people.assign(site=pd.Categorical(site), unused=pd.Categorical(site))
    expected = stats.f_oneway(*(genes.loc[:, site == k] for k in range(3)), axis=1)
    np.testing.assert_allclose(scored(genes, samples, "site")["f"], expected.statistic, rtol=1e-5)

    table = scored(genes, samples, change=lambda analysis: analysis.with_covariates(["site"]))
    design = np.column_stack([people["dose"], np.eye(3)[site]])
    expected = np.linalg.lstsq(design, genes.T, rcond=None)[0][0]
    np.testing.assert_allclose(table["beta"], expected, atol=1e-6)


@pytest.mark.parametrize("dtype", [bool, "boolean"])
def test_booleans_are_two_groups(genes, people, dtype):
    samples = people.assign(treated=(people["group"] == "treated").astype(dtype))
    expected = slopes(genes, samples["treated"])
    np.testing.assert_allclose(scored(genes, samples, "treated")["beta"], expected, atol=1e-6)
    turned = scored(genes, samples, "treated", lambda analysis: analysis.with_reference(np.True_))
    np.testing.assert_allclose(turned["beta"], -expected, atol=1e-6)


def test_features_may_have_a_column_of_ids_or_of_arrays(genes, people):
    wide = genes.rename_axis("gene").reset_index()
    nested = pd.DataFrame({"gene": genes.index, "levels": list(genes.to_numpy())})
    for features in (
        Features.of_measurements(wide, "gene"),
        Features.of_measurements(nested, "gene", "levels", genes.columns),
    ):
        table = scored(features, people)
        assert list(table["id"]) == list(genes.index)
        np.testing.assert_allclose(table["beta"], slopes(genes, people["dose"]), atol=1e-6)
    with pytest.raises(InputError, match=r"Column 'gene' .* give it as id_column"):
        Features.of_measurements(wide)


def test_sample_ids_may_rename_samples_but_never_swap_them(genes, people):
    backwards = people.index[::-1]
    nested = pd.DataFrame({"levels": [row for _, row in genes.iterrows()]}, index=genes.index)
    for table, column in ((genes, None), (nested, "levels")):
        with pytest.raises(InputError, match=r"has 's39' where .* the values of 's0'"):
            Features.of_measurements(table, None, column, backwards)
        with pytest.raises(InputError, match="in the order of the values, but was given a set"):
            Features.of_measurements(table, None, column, set(backwards))

    numbers = np.arange(40)[::-1]
    samples = people.set_axis(pd.Index(numbers, name="id"))
    for table in (genes, pd.DataFrame(genes.to_numpy())):
        found = scored(Features.of_measurements(table, sample_ids=numbers), samples)
        np.testing.assert_allclose(found["beta"], slopes(genes, people["dose"]), atol=1e-6)


def test_an_index_is_never_dropped_or_tested_in_silence(people):
    with pytest.raises(InputError, match="both named 'id', but differ"):
        Samples.of(people.rename_axis("id").assign(id=people.index[::-1]))
    with pytest.raises(InputError, match="index has no name"):
        Statistics.of(people.set_index("group", append=True))
    batches = people.assign(batch=1).rename_axis("id").set_index("batch", append=True)
    with pytest.raises(InputError, match="several levels"):
        BonusAnalysis.of_z_scores(batches[["dose", "age"]])


def test_a_categorical_level_of_the_index_holds_groups(genes, people):
    site = np.arange(40) % 3
    samples = people.rename_axis("id").assign(site=pd.Categorical(site))
    expected = stats.f_oneway(*(genes.loc[:, site == k] for k in range(3)), axis=1)
    table = scored(genes, samples.set_index("site", append=True), "site")
    np.testing.assert_allclose(table["f"], expected.statistic, rtol=1e-5)


def test_durations_are_groups_only_on_request(genes, people):
    days = np.arange(40) % 2
    samples = people.assign(wait=pd.to_timedelta(days, "D"))
    with pytest.raises(InputError, match="'wait' holds dates or durations"):
        scored(genes, samples, change=lambda analysis: analysis.with_covariates("wait"))
    table = scored(genes, samples, "wait", lambda analysis: analysis.with_categorical("wait"))
    np.testing.assert_allclose(table["beta"], slopes(genes, days), atol=1e-6)


def test_a_table_is_copied_when_it_is_passed(genes, people):
    expected = slopes(genes, people["dose"])
    features = Features.of_measurements(genes)
    genes.iloc[:, :] = 0.0
    np.testing.assert_allclose(scored(features, people)["beta"], expected, atol=1e-6)


def test_statistics_keep_their_ids_and_tiny_p_values_and_take_numpy_settings():
    names = ["é\n1", "b\\", "c", "d"]
    table = pd.DataFrame({"p": [1e-300, 0.2, np.nan, 0.7]}, index=names)
    analysis = ScreenAnalysis.of(Statistics.of(table)).with_fdr(np.float32(0.25))

    with analysis.with_seed(np.int64(2**40)).with_permutations(np.int16(50)).run() as screen:
        found = screen.to_pandas()

    assert list(found["id"]) == names
    np.testing.assert_allclose(found["p_value"], table["p"])
    assert found["discovery"].dtype == "bool"
    assert (screen.summary()["seed"], screen.summary()["options"]["fdr"]) == (2**40, 0.25)
    assert screen.trait() is None


def test_integers_and_flags_stay_so_beside_nulls(spark):
    rows = "values (9007199254740993L, true, 0.5D), (null, null, null) as t(whole, flag, number)"
    table = to_pandas(spark.sql(f"select * from {rows}"))
    assert list(table.dtypes) == ["Int64", "boolean", "float64"]
    assert list(table.iloc[0]) == [2**53 + 1, True, 0.5]
    assert table.iloc[1].isna().all()
