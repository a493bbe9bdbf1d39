"""The session and the small data that the tests share."""

import numpy as np
import pandas as pd
import pytest

import sparsift


@pytest.fixture(scope="session")
def spark():
    # Most of these tests' time goes to code that runs once, so the quick compiler is enough.
    session = sparsift.spark_session(
        {
            "spark.master": "local[2]",
            "spark.sql.shuffle.partitions": 2,
            "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
        }
    )
    yield session
    session.stop()


@pytest.fixture(scope="session")
def root(request):
    return request.config.rootpath


@pytest.fixture
def people():
    """Forty samples, by their IDs."""
    random = np.random.default_rng(1)
    columns = {"dose": random.normal(size=40), "age": random.uniform(20, 80, 40)}
    columns["group"] = ["control", "treated"] * 20
    return pd.DataFrame(columns, index=[f"s{i}" for i in range(40)])


@pytest.fixture
def genes(people):
    """Sixty features in rows. The first ten follow the dose, and the next ten the group."""
    values = np.random.default_rng(2).normal(size=(60, 40))
    values[:10] += people["dose"].to_numpy()
    values[10:20] += 2 * (people["group"] == "treated").to_numpy()
    return pd.DataFrame(values, index=[f"g{j}" for j in range(60)], columns=people.index)
