# Written by `make docs` from the catalogue.
from abaques.charts.abaci.binomial import binomial as binomial
from abaques.charts.abaci.cave import cave as cave
from abaques.charts.abaci.confidence_ratio import confidence_ratio as confidence_ratio
from abaques.charts.abaci.larson import larson as larson
from abaques.charts.abaci.poisson import poisson as poisson
from abaques.charts.abaci.poisson_limits import poisson_limits as poisson_limits
from abaques.charts.accelerated.alt_plan import alt_plan as alt_plan
from abaques.charts.accelerated.arrhenius import arrhenius as arrhenius
from abaques.charts.accelerated.fit.alt_fit import alt_fit as alt_fit
from abaques.charts.chart import Chart as Chart
from abaques.charts.life_tests.bias import bias as bias
from abaques.charts.life_tests.demonstration import demonstration as demonstration
from abaques.charts.life_tests.life_plan import life_plan as life_plan
from abaques.charts.life_tests.mission import mission as mission
from abaques.charts.life_tests.mtbf import mtbf as mtbf
from abaques.charts.log_papers.concentration.causes import causes as causes
from abaques.charts.log_papers.concentration.shares import shares as shares
from abaques.charts.log_papers.functional.grid import grid as grid
from abaques.charts.log_papers.functional.strip import strip as strip
from abaques.charts.log_papers.growth.semilog import semilog as semilog
from abaques.charts.log_papers.millimetre import millimetre as millimetre
from abaques.charts.log_papers.power.loglog import loglog as loglog
from abaques.charts.nomograms.nomogram import nomogram as nomogram
from abaques.charts.probability_papers.compare import compare as compare
from abaques.charts.probability_papers.papers.exponential import exponential as exponential
from abaques.charts.probability_papers.papers.gev import gev as gev
from abaques.charts.probability_papers.papers.gumbel import gumbel as gumbel
from abaques.charts.probability_papers.papers.loglogistic import loglogistic as loglogistic
from abaques.charts.probability_papers.papers.lognormal import lognormal as lognormal
from abaques.charts.probability_papers.papers.normal import normal as normal
from abaques.charts.probability_papers.papers.pareto import pareto as pareto
from abaques.charts.probability_papers.papers.weibull import weibull as weibull
from abaques.charts.sampling.aql.aql_plan import aql_plan as aql_plan
from abaques.charts.sampling.attributes.interval import interval as interval
from abaques.charts.sampling.attributes.lots import lots as lots
from abaques.charts.sampling.attributes.probability import probability as probability
from abaques.charts.sampling.attributes.sampling_plan import sampling_plan as sampling_plan
from abaques.charts.sampling.attributes.significance import significance as significance
from abaques.charts.sampling.oc.oc_curve import oc_curve as oc_curve
from abaques.charts.sampling.sequential.sequential_plan import sequential_plan as sequential_plan
from abaques.charts.sampling.variables.variables_plan import variables_plan as variables_plan
from abaques.core.errors import AbaquesError as AbaquesError

henry = normal
__version__: str
