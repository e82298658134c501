# Written by `make docs` from the catalogue.
from abaques.chart import Chart as Chart
from abaques.charts.alt_fit import alt_fit as alt_fit
from abaques.charts.alt_plan import alt_plan as alt_plan
from abaques.charts.arrhenius import arrhenius as arrhenius
from abaques.charts.bias import bias as bias
from abaques.charts.binomial import binomial as binomial
from abaques.charts.cave import cave as cave
from abaques.charts.compare import compare as compare
from abaques.charts.confidence_ratio import confidence_ratio as confidence_ratio
from abaques.charts.demonstration import demonstration as demonstration
from abaques.charts.exponential import exponential as exponential
from abaques.charts.grid import grid as grid
from abaques.charts.gumbel import gumbel as gumbel
from abaques.charts.interval import interval as interval
from abaques.charts.larson import larson as larson
from abaques.charts.life_plan import life_plan as life_plan
from abaques.charts.loglog import loglog as loglog
from abaques.charts.loglogistic import loglogistic as loglogistic
from abaques.charts.lognormal import lognormal as lognormal
from abaques.charts.lots import lots as lots
from abaques.charts.mission import mission as mission
from abaques.charts.mtbf import mtbf as mtbf
from abaques.charts.nomogram import nomogram as nomogram
from abaques.charts.normal import normal as normal
from abaques.charts.oc_curve import oc_curve as oc_curve
from abaques.charts.pareto import pareto as pareto
from abaques.charts.poisson import poisson as poisson
from abaques.charts.poisson_limits import poisson_limits as poisson_limits
from abaques.charts.probability import probability as probability
from abaques.charts.sampling_plan import sampling_plan as sampling_plan
from abaques.charts.semilog import semilog as semilog
from abaques.charts.shares import shares as shares
from abaques.charts.significance import significance as significance
from abaques.charts.strip import strip as strip
from abaques.charts.weibull import weibull as weibull
from abaques.errors import AbaquesError as AbaquesError

henry = normal
__version__: str
