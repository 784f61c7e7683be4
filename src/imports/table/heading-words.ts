export const BAR_WORDS = {
  open: `open, opening, px open, openprc, opnprc, trade open, abrir, eröffnung, eröffn, eröffnungskurs, erster, ouverture, ouv, apertura,
    abertura, otwarcie, açılış, открытие, откр, 开盘, 开盘价, 開盤, 開盤價, 始値, 시가`,
  high: `high, highest, max, maximum, px high, hiprc, trade high, askhi, hoch, höchst, höchstkurs, tageshoch, plus haut, haut, máximo,
    máxima, massimo, hoog, högsta, najwyższy, yüksek, максимум, макс, 最高, 最高价, 最高價, 高値, 고가`,
  low: `low, lowest, min, minimum, px low, loprc, trade low, bidlo, tief, tiefst, tiefstkurs, tagestief, plus bas, bas, mínimo, mínima,
    laag, lägsta, najniższy, düşük, минимум, мин, 最低, 最低价, 最低價, 安値, 저가`,
};

export const REALISED_WORDS = `realised variance, realized variance, realised var, realized var, realised kernel, realized kernel, rv, rv5,
  rv10, rvar, realisierte varianz, variance réalisée, varianza realizada`;

/**
 * What headings mean, in the languages that exports come in. Case, accents, spaces and punctuation
 * do not count; phrases are separated by commas.
 */
export const HEADING_WORDS = {
  date: `date, dates, datetime, timestamp, trade date, trading date, trading day, price date, nav date, as of, as of date,
    observation date, time period, period, dt, ds, caldt, dlycaldt, datadate, trddt, dtyyyymmdd, yyyymmdd, unix, epoch, open time,
    exchange date, effective date, valuation date, datum, handelstag, stichtag, fecha, data, dato, päivämäärä, päivä, pvm, tarih,
    tanggal, ngày, séance, дата, ημερομηνία, תאריך, التاريخ, วันที่, 日期, 交易日期, 交易日, 日付, 年月日, 基準日, 날짜, 일자`,
  time: `time, hour, zeit, uhrzeit, heure, hora, ora, tijd, tid, czas, saat, время, 时间, 時間, 時刻, 시간`,
  year: `year, yr, yyyy, jahr, année, año, ano, anno, jaar, år, rok, vuosi, год, 年, 년`,
  month: `month, mon, mo, mm, monat, mois, mes, mese, maand, månad, miesiąc, месяц, 月, 월`,
  day: `day, dd, tag, jour, día, giorno, dag, dzień, день, 日, 일`,

  identifier: `permno, gvkey, isin, cusip, sedol, figi, wkn, secid, security id, instrument id`,
  symbol: `ticker, tickers, symbol, symbols, sym, stkcd, tic, ric, code, ts code, security, instrument, pair, stock, asset, symbole, símbolo,
    simbolo, kürzel, código, тикер, 代码, 股票代码, 证券代码, 代號, コード, 銘柄コード, 종목코드`,
  name: `name, names, company, comnam, security name, fund, fund name, index name, description, bezeichnung, nom, nombre, nome, naam,
    nazwa, название, 名称, 名稱, 銘柄, 銘柄名, 종목명`,
  category: `id, series, series id, exchange, market, currency, ccy, field, variable, attribute, item, key, class, börse, währung, devise`,

  adjusted: `adj close, adjusted close, adjusted, adj, close adj, adjusted closing price, adj price, adjusted price, bereinigt,
    bereinigter schlusskurs, ajusté, ajustée, cours ajusté, ajustado, cierre ajustado, fechamento ajustado, aggiustata, rettificata,
    adjprcwd, cierre ajus, fech ajust, 复权收盘价, 调整后收盘价, 調整後終値, 修正後終値, 수정종가, 수정주가`,
  close: `close, closing, closing price, close price, close last, px last, px close, prc, dlyprc, prccd, clsprc, adjprcnd, trade close, unadjusted close,
    official close, schluss, schlusskurs, schlußkurs, schlusspreis, clôture, cours de clôture, fermeture, cierre, precio de cierre,
    cerrar, fechar, fechamento, fecho, chiusura, slot, slotkoers, slutkurs, stängningskurs, sluttkurs, lukkekurs, päätöskurssi, päätös, zamknięcie,
    kurs zamknięcia, závěr, záró, záróár, închidere, kapanış, penutupan, đóng cửa, giá đóng cửa, закрытие, цена закрытия, закриття,
    κλείσιμο, סגירה, שער נעילה, الإغلاق, إغلاق, ราคาปิด, 收盘, 收盘价, 收盤, 收盤價, 收市, 收市價, 終値, 종가`,
  last: `last, last price, last trade, last traded price, ltp, settle, settlement, settlement price, settle price, px settle, trdprc 1,
    zuletzt, letzter, letzter kurs, dernier, último, última, laatste, senaste, siste, sidste, viimeisin, ostatnio, şimdi, terakhir,
    lần cuối, последняя, 最新价, 현재가`,
  price: `price, prices, nav, net asset value, nav per share, mid, px mid, spot, rate, exchange rate, fixing, curs, kurs, preis, rücknahmepreis,
    anteilswert, cours, prix, valeur liquidative, precio, cotización, preço, cotação, prezzo, koers, kurssi, cena, árfolyam, fiyat,
    harga, цена, курс, 价格, 價格, 单位净值, 净值, 価格, 基準価額, 가격, 기준가`,
  level: `value, values, level, index, index value, index level, obs value, wert, valeur, valor, valore, waarde, значение`,
  return: `return, returns, ret, rets, retx, dlyret, dretwd, dretnd, log return, log returns, log ret, daily return, daily returns, simple return,
    total return, change %, % change, chg %, % chg, pct change, pct chg, percent change, change percent, chg pct 1d, var %, %, rendite,
    renditen, rendement, rendimiento, rentabilidad, retorno, rendimento, avkastning, доходность, 收益率, 涨跌幅, 騰落率, 등락률, 수익률`,

  bar: Object.values(BAR_WORDS).join(),
  quote: `bid, ask, offer, px bid, px ask, geld, brief`,
  volume: `volume, vol, px volume, tickvol, tick volume, trade volume, dnshrtrd, dnvaltrd, turnover, trades, no of trades, quantity, qty, volumen, umsatz, stück, stücke,
    volumi, wolumen, obrót, omsättning, volym, hacim, объём, 成交量, 成交额, 成交金额, 成交股數, 成交金額, 出来高, 売買高, 거래량, 거래대금`,
  extra: `change, chg, net change, prev, previous, prev close, pre close, previous close, vwap, open interest, open int, oi, spread, dividend,
    dividends, div, divamt, split, splits, stock splits, split coefficient, split factor, adj factor, capital gains, market cap,
    shares outstanding, shrout, cfacpr, cfacshr, flag, flags, status, week, weekday, quarter, veränderung, vortag, variation, variación,
    nominal, номинал, dsmvosd, dsmvtll, markettype, trdsta, variação, 前收盘, 涨跌额, 换手率, 前日比, 대비, ${REALISED_WORDS}`,
};
