"""Valid bodies for every API route, between them reaching each part of the engine."""

from tests.support.duties import GENERATING_SET, SCREW_COMPRESSOR, WHEEL_LOADER, changed

CHECK = SCREW_COMPRESSOR | {"coupling": {"range": "rotex", "size": "90", "element": "92-sha-t-pur"}}
DATA_SHEET = {"t_kn_nm": 4000, "t_kw_nm": 900, "c_dyn_nm_per_rad": 20_000, "relative_damping": 0.8}
SHEET_CHECK = GENERATING_SET | {
    "coupling": {"range": "rotex", "element": "92-sha-t-pur", "data_sheet": DATA_SHEET}
}
CHAIN = [{"inertia_kgm2": 0.4, "stiffness_nm_per_rad": 2e6}, {"inertia_kgm2": 3, "speed_ratio": 0.5}]
SUPPLY = {"voltage_v": 400, "frequency_hz": 50, "poles": 4}
CIRCUIT = {"rs_ohm": 0.01379, "rr_ohm": 0.007728, "ls_h": 0.007842, "lr_h": 0.007842, "lm_h": 0.00769}
NAMEPLATE = {"starting_torque_ratio": 2, "breakdown_torque_ratio": 2.8, "starting_current_ratio": 7}

VALID_BODIES = {
    "/api/v1/select": [
        SCREW_COMPRESSOR,
        GENERATING_SET,
        WHEEL_LOADER,
        changed(GENERATING_SET, load={"inertia_kgm2": None, "chain": CHAIN}),
    ],
    "/api/v1/verify": [CHECK, SHEET_CHECK],
    "/api/v1/equivalents": [{"coupling": CHECK["coupling"]}],
    "/api/v1/modes": [
        {"inertias_kgm2": [2.9, 0.4, 30], "stiffnesses_nm_per_rad": [2e5, 2e6], "speed_ratios": [1, 1, 0.25]}
    ],
    "/api/v1/start-up": [
        CHECK | {"motor": SUPPLY | {"circuit": CIRCUIT}},
        CHECK | {"motor": SUPPLY | {"nameplate": NAMEPLATE}},
    ],
}
