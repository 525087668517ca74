"""Rules for factoids: words that are open-ended but regular, like numbers and dates.

Sun, Wang, Liu and Guan give such words a class by rule, as no cluster can list them.
The patterns match in linear time, because no repeated part can take the character
that starts the part after it.
"""

import re
from functools import cache

# Full-width ASCII and traditional script, so that the patterns need one spelling.
_FOLD = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    "萬億兩貳參陸點時鐘號紀週禮臘圓塊錢歐鎊幣負餘幾數個盧韓馬臺○·—−￥￡",
    "万亿两贰叁陆点时钟号纪周礼腊圆块钱欧镑币负余几数个卢韩马台〇.--¥£",
)

_DIGIT = "[〇零一二三四五六七八九]"
_ONE_TO_NINE = "[一二两三四五六七八九壹贰叁肆伍陆柒捌玖几]"
# 三四百 is "three or four hundred".
_FEW = f"(?:{_ONE_TO_NINE}|一两|一二|两三|二三|三四|三五|四五|五六|六七|七八|八九)"
_TENS = f"(?:{_FEW}?[十拾]|[廿卅])"
_UNITS = f"{_TENS}{_FEW}?|{_FEW}"
_HUNDREDS = f"{_FEW}[百佰]零?"
# Places must descend and each needs its digit, which keeps out 万一, 万万 and 千千万万.
_SMALL = f"(?:(?:{_FEW}[千仟]零?(?:{_HUNDREDS})?|{_HUNDREDS})(?:{_UNITS})?|{_UNITS})"
_ABOUT = "[多余]?"
_CHINESE = (
    f"(?:{_SMALL}{_ABOUT}(?:万亿|[万亿])零?){{1,3}}(?:{_SMALL})?"
    f"|{_SMALL}|[数上]?[十百千]{_ABOUT}[万亿]?|[数上][万亿]|[万亿]"
)
_ARABIC = r"[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?"
_DECIMAL = f"(?:零|{_SMALL})[点.]{_DIGIT}+"
_MAGNITUDE = f"{_ABOUT}[十百千]?万?亿?"
_AMOUNT = (
    f"[-+负]?(?:(?:{_ARABIC}|{_DECIMAL}){_MAGNITUDE}|{_CHINESE}|[零〇]|{_DIGIT}{{3,}})"
    f"{_ABOUT}"
)

_TO_TWELVE = "(?:0?[1-9]|1[0-2]|[一二三四五六七八九]|十[一二]?)"
_TO_SIXTY = (
    "(?:[0-5]?[0-9]|[零〇]?[一二三四五六七八九]|[二三四五]?十[一二三四五六七八九]?)"
)
_TO_THIRTY_ONE = (
    "(?:0?[1-9]|[12][0-9]|3[01]|[一二三四五六七八九]"
    "|(?:二?十|廿)[一二三四五六七八九]?|三十一?)"
)
# 三年 and 20年 are lengths of time, and 98年 is a date only before a month.
_YEAR = f"(?:[12][0-9]{{3}}|[一二][〇零O0一二三四五六七八九]{{3}}|九{_DIGIT})年"
_MONTH = f"(?:{_TO_TWELVE}|[正元腊])月份?"
_LUNAR_DAY = "初[一二三四五六七八九十]"
_DAY = f"(?:{_TO_THIRTY_ONE}[日号]?|{_LUNAR_DAY})"
_DATE = (
    f"(?:{_YEAR}|[0-9]{{2}}年)?{_MONTH}{_DAY}?|{_YEAR}|{_TO_THIRTY_ONE}日"
    f"|[12][0-9]{{3}}(?P<gap>[-/.]){_TO_TWELVE}(?P=gap){_TO_THIRTY_ONE}"
    f"|{_TO_THIRTY_ONE}世纪|(?:(?:[12][0-9])?[0-9]0|[二三四五六七八九]十)年代"
    "|(?:星期|礼拜|周)[一二三四五六日]|(?:星期|礼拜)天"
)

_HOUR = "(?:[01]?[0-9]|2[0-4]|[零两]|十?[一二三四五六七八九]|十|二十[一二三四]?)"
_MINUTES = f"(?:钟|整|半|[一三]刻|{_TO_SIXTY}分(?:{_TO_SIXTY}秒)?)"
_TIME = (
    f"(?:凌晨|早上|上午|中午|下午|晚上)?{_HOUR}[点时]{_MINUTES}?"
    "|(?:[01]?[0-9]|2[0-4])(?::[0-5][0-9]){1,2}"
)

_CURRENCY = (
    "(?:[美日欧港韩加澳]?[元圆]|[块角毛分]钱|英?镑|美金|美分|[港台]币|新台币"
    "|元?人民币|法郎|马克|卢布|卢比)"
)
_MONEY = (
    f"{_AMOUNT}(?:{_CURRENCY}|[元块](?:{_DIGIT}|[0-9])[角毛](?:(?:{_DIGIT}|[0-9])分)?)"
    f"|(?:(?:US|HK|NT)?\\$|[¥£€]){_AMOUNT}"
)

_HOST = r"[a-z0-9-]+(?:\.[a-z0-9-]+)+"
_URL = (
    rf"(?ai:(?:https?|ftp)://\S+|www\.{_HOST}(?:[/:?#]\S*)?"
    r"|(?:[a-z0-9-]+\.)+(?:com|net|org|edu|gov|cn|tw|hk|io)(?:[/:?#]\S*)?)"
)

# In order of precedence.
_RULES = {
    "DATE": _DATE,
    "TIME": _TIME,
    "PERCENT": f"{_AMOUNT}(?:[%‰]|个百分点)|[百千]分之{_AMOUNT}",
    "NUMBER": f"第?{_AMOUNT}(?:分之{_AMOUNT})?|{_ARABIC}(?:[/:∶]{_ARABIC})+",
    "MONEY": _MONEY,
    "EMAIL": f"(?ai:[a-z0-9._%+-]+@{_HOST})",
    "URL": _URL,
}
KINDS = tuple(_RULES)

# Every factoid has one of these characters, and most words have none.
_CLUE = re.compile(
    "[0-9０-９.．〇○零一二两兩三四五六七八九十壹贰貳叁參肆伍陆陸柒捌玖拾廿卅"
    "百千万萬亿億几幾月期周週拜]"
)

# These have the form of a factoid, but far more often mean something else.
_LOOKALIKES = re.compile("千万|一[点时多]|两点|几多|二元|[叁肆伍陆玖拾]")


@cache
def _pattern() -> re.Pattern[str]:
    # Compiling takes long enough to be felt at import.
    return re.compile("|".join(f"(?P<{kind}>{rule})" for kind, rule in _RULES.items()))


def factoid(word: str) -> str | None:
    """NUMBER, DATE, TIME, MONEY, PERCENT, URL or EMAIL, if the whole word is one."""
    if not _CLUE.search(word):
        return None
    word = word.translate(_FOLD)
    match = None if _LOOKALIKES.fullmatch(word) else _pattern().fullmatch(word)
    return match.lastgroup if match else None
