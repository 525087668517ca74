import time

import pytest

from spacy_zh_chunk.lexicons.factoids import factoid

EXAMPLES = {
    "NUMBER": "7 -3.5 １２３ 1,234,567 ３·５亿 40多万 十 两 十五 三百零五 一万一 三四百 二十几 数十万 一千万 兩萬 壹佰贰拾 零点五 三分之一 3/4 ３∶０ 第十二 第3 二〇八",
    "DATE": "2024年 ２０２４年 二〇二四年 一九八○年 九八年 三月 12月份 三十一日 5月4号 98年5月 2024年2月29日 2024-02-29 2024/2/9 正月初一 臘月二十八 二十一世紀 80年代 星期三 週五",
    "TIME": "8:30 ２３：５９：５９ 三点 兩點半 一点钟 十二时三十分 下午3点 九點一刻 8时5分30秒",
    "MONEY": "5元 三百万美元 3.5亿欧元 两块钱 五块三毛 一百元人民币 兩千英鎊 $20 ￥９９ US$1,000",
    "PERCENT": "5% ９９．９％ -0.5% 3‰ 百分之三十 百分之零点五 千分之五 两个百分点",
    "URL": "https://example.org/a?b=1 www.example.de ｗｗｗ．ｅｘａｍｐｌｅ．ｃｏｍ Example.com.cn/新闻",
    "EMAIL": "li.ming+zh@example.org ｌｉ＠ｅｘａｍｐｌｅ．ｃｎ",
    None: "工程师 万一 萬一 千万 千万别 一起 十分 一点 一时 一块 一些 万万 千千万万 三三两两 十一五 百姓 大陆 陆 月亮 周期 三年 13月 32日 25点 元 % . 第 3a a.b li@ http://",
}


@pytest.mark.parametrize(("kind", "words"), EXAMPLES.items(), ids=map(str, EXAMPLES))
def test_words_get_their_kind(kind, words):
    assert {word: factoid(word) for word in words.split()} == dict.fromkeys(
        words.split(), kind
    )


@pytest.mark.parametrize("word", ["", " ", "5\n", "5 元"])
def test_only_a_whole_word_matches(word):
    assert factoid(word) is None


@pytest.mark.parametrize(
    "unit", ["1", "一", "一万", "1,000", "1:", "1.", "a.", "a.1@", "www."]
)
def test_a_long_near_miss_is_rejected_quickly(unit):
    start = time.process_time()
    assert factoid(unit * 30_000 + "好") is None
    assert time.process_time() - start < 1
