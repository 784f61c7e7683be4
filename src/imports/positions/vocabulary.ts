import type { PositionField } from './types';

/** Columns that hold no field, but tell how the rows are to be taken. */
type Hint =
  'weight' | 'right' | 'underlying' | 'detail' | 'trade' | 'fund' | 'account' | 'baseCurrency' | 'exchange';
export type Role = PositionField | Hint;

/** Case, accents, spaces and punctuation do not count. Of two columns with one role, the earlier phrase wins. */
export const PHRASES: Record<Role, string> = {
  instrument: `instrument, ticker, symbol, series, sym, ric, bloomberg ticker, bbg ticker, ticker symbol, holding ticker, stock ticker,
    issuer ticker, emittententicker, trading symbol, stock symbol, stock code, security code, epic, tidm, scrip, instrument name,
    financial instrument, security, security name, asset, asset name, stock, coin, pair, contract, underlying, risk factor, code, name, name of issuer,
    kortnamn, instrument id, security id, isin, cusip, sedol, wkn, figi, valor nr, id, identifier, security identifier, isin code, holding, holdings,
    position, company, fund, description, security description, holding name, holdings name, company name, stock name, investment,
    investment name, name of the instrument, issuer, issuer name, fund name, product, produkt, produit, producto, prodotto,
    wertpapier, titel, kürzel, bezeichnung, titre, symbole, symbool, libellé, nom, instrumento, activo, ativo, símbolo, nombre, strumento,
    titolo, nome, naam, namn, navn, fonds, инструмент, тикер, 代码, 证券代码, 股票代码, 名称, 证券名称, 銘柄, 銘柄コード, 銘柄名, 종목,
    종목코드, 종목명`,
  value: `value, market value, mkt value, mkt val, market val, mv, position value, net value, net market value, current value, exposure,
    net exposure, notional, notional value, total value, fair value, valuation, cur val, present value, holding value, ending value,
    traded market value, market fair value, amount, balance, marktwert, kurswert, wert, betrag, valeur, valeur de marché,
    valorisation, montant, valor, valor de mercado, importe, valore, controvalore, waarde, marktwaarde, värde, marknadsvärde, verdi,
    markedsverdi, værdi, wartość, стоимость, 市值, 持仓市值, 評価額, 時価, 時価評価額, 평가금액`,
  quantity: `quantity, qty, net quantity, total quantity, shares, units, contracts, lots, number of shares, no of shares, shares held,
    share count, position, net position, pos, position size, holding, holdings, size, units held, net qty, current quantity, share balance,
    ssh prnamt, shrs or prn amt, face, face value, face amount, par, par value, par amount, nominal, nominale, principal, anzahl, stück,
    stückzahl, menge, bestand, quantité, cantidad, quantidade, quantità, aantal, antal, antall, volym, ilość, количество, 数量, 持仓数量, 持有数量,
    保有数量, 保有株数, 株数, 수량`,
  multiplier: `multiplier, mult, contract multiplier, contract size, lot size, point value, price multiplier, multiplikator, kontraktgröße,
    multiplicateur, multiplicador, moltiplicatore, 乘数, 合约乘数`,
  dv01: `dv01, pv01, bpv, pvbp, basis point value, dollar value of a basis point, net dv01`,
  side: `side, long short, ls, direction, buy sell, position side, position type, richtung, sens`,
  currency: `currency, ccy, cur, curr, crncy, currency code, ccy code, position currency, trading currency, price currency,
    currency primary, local currency, trade currency, instrument currency, security currency, market currency, marktwährung, marktvaluta,
    währung, whg, devise, moneda, divisa, moeda, valuta, waluta, валюта, 币种, 货币, 通貨, 통화`,
  book: `book, book name, portfolio, portfolio name, trading book, buch, depot, portefeuille, cartera, carteira, portafoglio,
    портфель, 组合, ポートフォリオ`,
  group: `group, desk, sector, strategy, gics sector, industry, asset class, category, sleeve, region, country, gruppe, sektor,
    branche, groupe, secteur, grupo, setor, gruppo, settore, groep, сектор, 行业, 業種, 업종`,
  date: `as of, as of date, position date, valuation date, report date, cob, cob date, business date, holdings date, as at, stichtag,
    date, datum, fecha`,
  price: `market price, mark price, last price, current price, close price, closing price, clean price, price, last, mark, close, px last,
    ltp, mid, option price, premium, share price, unit price, settlement price, previous closing price, previous close, kurs,
    aktueller kurs, schlusskurs, cours, koers, slotkoers, precio, prezzo, preço, 现价, 最新价, 現在値, 현재가`,
  notional: `notional, notional value, notional amount, notional exposure, exposure, net exposure, market exposure, contract value,
    nominalwert, nominale waarde`,
  type: `type, security type, instrument type, asset type, product type, sec type, contract type, holding type, investment type,
    asset class, asset category, anlageklasse, beleggingscategorie, typ, wertpapierart, tipo, ssh prnamt type, sh prn`,
  strike: `strike, strike price, exercise price, forward rate, contract rate, basispreis`,
  expiry: `expiry, expiry date, expiration, expiration date, exp, exp date, expires, delivery date, last trading day, verfall, échéance`,
  exercise: `exercise, exercise style, exercise type, option style, style`,
  impliedVolatility: `implied volatility, implied vol, impl vol, imp vol, iv, ivol, volatility, vol`,
  dividendYield: `dividend yield, div yield, div yld, dvd yld`,
  coupon: `coupon, coupon rate, cpn, kupon, cupón, cedola`,
  maturity: `maturity, maturity date, mat date, matures, redemption date, fälligkeit, vencimiento, scadenza`,
  frequency: `frequency, coupon frequency, freq, cpn freq, payment frequency, coupons per year`,
  dayCount: `day count, day count convention, day count basis, dcc, day cnt, accrual basis`,
  curve: `curve, yield curve, discount curve, curve name`,
  spread: `spread, spread series, credit spread`,

  weight: `weight, weights, weighting, weightings, allocation, of portfolio, of nav, of net assets, of account, of acct, of fund, of funds,
    percent of account, percent of nav, percent of portfolio, percent of fund, portfolio weight, to net assets, to nav, gewicht,
    gewichtung, weging, poids, peso, 权重`,
  right: `put call, call put, option type, right, cp, pc`,
  underlying: `underlying, underlying symbol, underlying ticker, underlier, root, basiswert`,
  detail: `data discriminator, level of detail, row type, record type, line type`,
  trade: `time, date time, trade date, trade time, exec time, execution time, run date, trade price, t price, fill price, execution price,
    proceeds, commission, commissions, comm fee, fees, fee, fees comm, commissions and fees, order id, trade id, transaction id,
    order type, transaction type, transaction date, trans code, activity date, settlement date, settle date, tijd, uhrzeit`,
  fund: `fund, fund name, fund code, fund id, fund ticker, sub fund, fonds, scheme, scheme name, portfolio id, portfolio code,
    book id, book code, mandate`,
  account: `account, account name, account number, account no, account id, client account id, acct, entity, legal entity, client, konto,
    compte`,
  exchange: `exchange, listing exchange, primary exchange, mic, börse`,
  baseCurrency: `base currency, base ccy, reporting currency, fund currency, portfolio currency, account currency`,
};

/** A word that gives its role to a heading that is not known whole, as in `Quantity Available`. */
export const KEY_WORDS: [Role, RegExp][] = [
  ['currency', /\b(?:currency|ccy|crncy|wahrung|devise|valuta)\b/],
  ['instrument', /\b(?:ticker|symbol|isin|cusip|sedol)\b/],
  ['multiplier', /\bmultiplier\b/],
  ['dv01', /\b(?:dv01|pv01|pvbp)\b/],
  ['value', /\b(?:market|mkt) val(?:ue)?\b/],
  ['quantity', /\b(?:quantity|qty|shares)\b/],
];

/** With one of these, a heading is about something else than the position as it stands. */
export const OTHER_SUBJECT = new RegExp(
  `\\b(?:${`cost book gain loss change chg chng pl pnl p l profit avg average purchase buy bought sell sold prior previous prev opening
    beginning start initial original accrued income dividend fee commission settlement settle tax fund parent etf benchmark index
    underlying outstanding rate fx type term target limit order day daily per unrealized unrealised realized realised result
    conversion`
    .split(/\s+/)
    .join('|')})\\b`,
);
