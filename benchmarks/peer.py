"""The same plant in OpenPyTEA: `python peer.py SAMPLES`. It prints the fixed capital."""

import sys

import openpytea
from plant import FEED, ITEMS, LIFE, POWER, PRODUCT, SPREAD, Flow

DAYS = 365  # OpenPyTEA's rates are daily


def uncertain(flow: Flow, rate: str) -> dict[str, object]:
    return {rate: flow.yearly / DAYS, "price": flow.price, "price_uncertainty": {"std": SPREAD * flow.price}}


def main(samples: int) -> None:
    equipment = [
        openpytea.Equipment(
            item.tag,
            item.size,
            "Fluids",
            item.type,
            num_units=item.quantity,
            cost_func=f"{item.peer_correlation}_towler_2010",
            target_year=2023,
        )
        for item in ITEMS
    ]
    fixed = {"std": 0}
    plant = openpytea.Plant(
        {
            "plant_name": "Benchmark",
            "process_type": "Fluids",
            "equipment": equipment,
            "project_lifetime": LIFE,
            "interest_rate": 0.1,
            "tax_rate": 0.25,
            "operator_hourly_rate": {"rate": 35, "rate_uncertainty": fixed},
            "plant_products": {PRODUCT.name: uncertain(PRODUCT, "production")},
            "variable_opex_inputs": {flow.name: uncertain(flow, "consumption") for flow in (FEED, POWER)},
            "project_uncertainties": {
                "fixed_capital_factor": {"std": SPREAD},
                "fixed_opex_factor": fixed,
                "project_lifetime": fixed,
                "interest_rate": fixed,
            },
        }
    )
    plant.calculate_all()
    openpytea.tornado_data(plant, 0.1, metric="NPV")
    if samples:
        openpytea.monte_carlo(plant, num_samples=samples, random_seed=1)
    print(plant.fixed_capital)


if __name__ == "__main__":
    main(int(sys.argv[1]))
