from abaques.stats.sampling.mil_std_105e import plans as standard

PLAN_PAPERS = ("cave", "poisson", "binomial", "larson")
INTERVAL_PAPERS = ("binomial", "poisson", "poisson-limits", "cave")


def usual_model(choose):
    return choose.some(0.4, model=choose.one("binomial", "poisson"))


def valid_plan(choose):
    p = choose.size(0.002, 0.05)
    plan = {"p1": p, "p2": p * choose.size(2, 8), "on": choose.one(*PLAN_PAPERS)}
    return plan | choose.usual_risks() | usual_model(choose)


def any_plan(choose):
    p = choose.chance()
    return (
        {"p1": p, "p2": p * (1 + choose.size(0.05, 30)), "on": choose.one(*PLAN_PAPERS)}
        | choose.model()
        | choose.risks()
    )


def chosen_c(choose, p, c):
    return {"p2": p, "c": c, "on": choose.one(*PLAN_PAPERS)} | choose.some(0.3, p1=p / 5)


def aql_plan(choose):
    level = choose.one("I", "II", "III", "S1", "S2", "S3", "S4")
    return {"lot": choose.whole(3, 1e6), "aql": choose.one(*standard.aqls())} | choose.some(
        0.6, level=level, inspection=choose.one(*standard.INSPECTIONS)
    )


def qualities(p, ratio):
    return {"p1": p, "p2": p * ratio}


def measurements(choose, mean, sd):
    limits = choose.one(("lower",), ("upper",), ("lower", "upper"))
    margins = {"lower": -choose.size(0.5, 9), "upper": choose.size(0.5, 9)}
    data = {"data": choose.random.normal(mean, sd, choose.whole(3, 150)).tolist()} if choose.maybe(0.6) else {}
    return data | {f"{side}_limit": mean + margins[side] * sd for side in limits} | choose.some(0.4, sigma=sd)


def valid_variables(choose):
    plan = qualities(choose.size(0.001, 0.05), choose.size(2, 8)) | choose.usual_risks()
    measured = measurements(choose, choose.size(1, 1000), choose.size(0.01, 10))
    if "data" not in measured and {"lower_limit", "upper_limit"} <= set(measured):
        measured.pop("sigma", None)  # the limits may be too close for it, which is rightly refused
    return plan | measured


def any_variables(choose):
    plan = qualities(choose.chance(), 1 + choose.size(0.05, 30)) | choose.risks()
    return plan | measurements(choose, choose.magnitude(), choose.magnitude())


def sequential(choose, p, mean, ratio):
    if choose.maybe(0.5):
        results = choose.random.choice(["pass", "fail"], choose.whole(3, 400), p=[0.95, 0.05]).tolist()
        if choose.maybe():
            results = lots(choose, 20, 0.05)["data"]
        return qualities(p, ratio) | choose.some(0.4, data=results, truncate=choose.whole(5, 3000))
    times = choose.random.exponential(mean, choose.whole(2, 40)).cumsum().tolist()
    log = choose.one({}, {"data": times}, {"data": times, "times": choose.one("total", "between", "units")})
    return {"theta1": mean * ratio, "theta2": mean} | log | choose.some(0.4, truncate=mean * choose.size(1, 50))


def several_plans(choose, n, c):
    double = {"n": [n, 2 * n], "c": [c, 2 * c + 1]}
    plans = choose.one(
        [double], [double, f"n={2 * n}; c={c}; Single"], [f"n={n}; c=#,{c},{c + 2}; r={c + 2},{c + 3},{c + 3}"]
    )
    return {"plan": plans} | choose.some(0.5, lot=n * choose.whole(4, 100)) | choose.some(0.3, model="poisson")


def counted(sample, name):
    n, count = sample
    return {"n": n, name: count}


def life_tests(choose, time, c):
    further = [f"time={time * choose.size(0.3, 3):g}; c={choose.whole(0, 20)}" for _ in range(choose.whole(1, 7))]
    return {"time": time, "c": c} | choose.some(0.4, plan=further, at=[time / choose.size(1, 20)])


def valid_curve(choose):
    at = [choose.size(0.001, 0.2) for _ in range(choose.whole(1, 12))]
    single = counted(choose.usual_sample(), "c") | usual_model(choose) | choose.some(0.4, at=at)
    several = several_plans(choose, choose.whole(10, 300), choose.whole(0, 5))
    timed = life_tests(choose, choose.size(10, 1e6), choose.whole(0, 30))
    return choose.one(single, several, timed) | choose.usual_risks()


def any_curve(choose):
    n, c = choose.sample()
    single = {"n": n, "c": c, "at": [choose.chance()], **choose.model()}
    several = several_plans(choose, n, choose.whole(0, 30))
    return choose.one(single, several, life_tests(choose, choose.magnitude(), c)) | choose.risks()


def valid_interval(choose):
    sample = counted(choose.usual_sample(), "defects") | {"on": choose.one(*INTERVAL_PAPERS)}
    return sample | usual_model(choose) | choose.some(0.2, sided="two") | choose.usual_bounds()


def valid_significance(choose):
    test = {"p": choose.size(0.01, 0.4), "on": choose.one("binomial", "poisson")}
    return counted(choose.usual_sample(), "defects") | test | usual_model(choose)


def any_significance(choose):
    n, count = choose.sample()
    test = {"n": n, "p": choose.chance(), "on": choose.one("binomial", "poisson")}
    return test | choose.some(0.7, defects=count, alpha=choose.chance()) | choose.model()


def lots(choose, most, p):
    sizes = choose.random.integers(1, most + 1, choose.whole(2, 80))
    return {"data": {"n": sizes, "defects": choose.random.binomial(sizes, p)}}


def named_lots(choose, most, p):
    table = lots(choose, most, p)["data"]
    prefix = choose.one("", "L", "Week ", "Łódź, line 2, shift ")
    names = [f"{prefix}{index + 1}" for index in range(len(table["n"]))]
    return {"data": choose.some(0.6, lot=names) | table} | choose.some(0.2, on="binomial")


def valid_probability(choose):
    given = choose.one({"p": choose.size(0.01, 0.4)}, {"probability": 0.1})
    paper = choose.some(0.3, on="larson")
    return counted(choose.usual_sample(), "c") | given | paper | usual_model(choose)


def any_probability(choose):
    (n, c), p, level, on = choose.sample(), choose.chance(), choose.chance(), choose.one("poisson", "larson")
    return choose.one(
        {"n": n, "p": p, "c": c, "on": on, **choose.model()},
        {"n": n, "p": p, "probability": level, "on": on},
        {"c": c, "probability": level, "on": on} | choose.one({"n": n}, {"p": p}),
        {"m": choose.size(1e-4, 1e6)} | choose.one({"c": c}, {"probability": level}),
    )


VALID = {
    "sampling-plan": lambda c: valid_plan(c) if c.maybe(0.6) else chosen_c(c, c.size(0.005, 0.2), c.whole(0, 30)),
    "aql-plan": aql_plan,
    "variables-plan": valid_variables,
    "sequential-plan": lambda c: sequential(c, c.size(0.001, 0.05), c.size(10, 1e5), c.size(1.5, 8)) | c.usual_risks(),
    "oc-curve": valid_curve,
    "interval": valid_interval,
    "significance": valid_significance,
    "lots": lambda c: named_lots(c, 500, c.size(0.01, 0.3)),
    "probability": valid_probability,
}
ANY = {
    "sampling-plan": lambda c: any_plan(c) if c.maybe(0.6) else chosen_c(c, c.chance(), c.whole(0, 1e4)) | c.model(),
    "aql-plan": lambda c: aql_plan(c) | c.some(0.2, lot=c.one(2, 10**12), aql=c.magnitude()),
    "variables-plan": any_variables,
    "sequential-plan": lambda c: sequential(c, c.chance(), c.magnitude(), 1 + c.size(0.05, 1e3)) | c.risks(),
    "oc-curve": any_curve,
    "interval": lambda c: counted(c.sample(), "defects") | {"on": c.one(*INTERVAL_PAPERS)} | c.model() | c.bounds(),
    "significance": any_significance,
    "lots": lambda c: named_lots(c, c.sample()[0], c.chance()),
    "probability": any_probability,
}
