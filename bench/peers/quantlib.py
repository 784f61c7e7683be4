"""Reprices options under scenarios with QuantLib, and prints the processor seconds of the repricing and the book's value.

Standard input is JSON: asOf, rate, scenarios, spots by underlying, and options.
"""
import json
import math
import random
import sys
import time

try:
    import QuantLib as ql
except ImportError:
    sys.exit(3)

job = json.load(sys.stdin)
today = ql.DateParser.parseISO(job["asOf"])
ql.Settings.instance().evaluationDate = today
days = ql.Actual365Fixed()


def flat(percent):
    return ql.YieldTermStructureHandle(ql.FlatForward(today, percent / 100, days))


spots = {name: ql.SimpleQuote(spot) for name, spot in job["spots"].items()}
interest = flat(job["rate"])
held = []
for terms in job["options"]:
    volatility = ql.SimpleQuote(terms["volatility"] / 100)
    surface = ql.BlackConstantVol(today, ql.NullCalendar(), ql.QuoteHandle(volatility), days)
    process = ql.BlackScholesMertonProcess(
        ql.QuoteHandle(spots[terms["instrument"]]),
        flat(terms["dividendYield"]),
        interest,
        ql.BlackVolTermStructureHandle(surface),
    )
    payoff = ql.PlainVanillaPayoff(ql.Option.Call if terms["type"] == "call" else ql.Option.Put, terms["strike"])
    expiry = ql.DateParser.parseISO(terms["expiry"])
    if terms["exercise"] == "european":
        option = ql.VanillaOption(payoff, ql.EuropeanExercise(expiry))
        option.setPricingEngine(ql.AnalyticEuropeanEngine(process))
    else:
        option = ql.VanillaOption(payoff, ql.AmericanExercise(today, expiry))
        option.setPricingEngine(ql.QdFpAmericanEngine(process, ql.QdFpAmericanEngine.fastScheme()))
    held.append((option, volatility, volatility.value(), terms["quantity"]))

gross = sum(abs(quantity) * option.NPV() for option, _, _, quantity in held)
random.seed(1)
started = time.process_time()
for _ in range(job["scenarios"]):
    for name, spot in spots.items():
        spot.setValue(job["spots"][name] * math.exp(random.gauss(0, 0.01)))
    shift = math.exp(random.gauss(0, 0.05))
    for option, volatility, level, _ in held:
        volatility.setValue(level * shift)
        option.NPV()
print(time.process_time() - started, gross)
