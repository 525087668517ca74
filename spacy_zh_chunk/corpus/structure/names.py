"""Chinese personal names."""

import re
from collections.abc import Iterator

from ...word_tree import WordTree

# Common surnames, less those that are also prefixes (高, 易, 代, 原, 古).
_SURNAMES = frozenset(
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾肖田董袁潘于蒋蔡"
    "余杜叶程苏魏吕丁任沈姚卢姜崔钟谭陆汪范金石廖贾夏韦傅方白邹孟熊秦邱江尹薛闫段雷"
    "侯龙史陶黎贺顾毛郝龚邵万钱严覃武戴莫孔向汤常温康施文牛樊葛邢安齐乔伍庞颜倪庄聂"
    "章鲁岳翟殷詹申耿关兰焦俞左柳甘祝包宁尚符舒阮柯纪梅童凌毕季裴霍涂苗谷盛曲翁冉骆"
    "蓝游辛靳柴蒙鲍华喻祁蒲房滕屈饶牟艾尤穆卓萧阎尉迟宫连丛卫姬荣巩吉褚娄窦戚岑费卜"
)
_LONG_SURNAME = re.compile(
    "欧阳|司马|诸葛|司徒|上官|令狐|南宫|皇甫|夏侯|尉迟|慕容|公孙|端木|长孙|宇文|司空"
)


def is_surname(text: str) -> bool:
    """Whether `text` is one of the common surnames."""
    return text in _SURNAMES or bool(_LONG_SURNAME.fullmatch(text))


def join_names(run: list[str]) -> Iterator[WordTree]:
    """The names in a run of words that PKU tags `nr`.

    PKU writes a Chinese surname and given name as two words, and a foreign name as
    one. A run may list several people.
    """
    if [len(word) for word in run] == [1, 1, 2] and is_surname(run[1]):
        # A married woman's name with her husband's surname in front.
        yield WordTree.join(run[0], WordTree.join(*run[1:], kind="name"), kind="prefix")
        return
    rest = run[::-1]
    while rest:
        word = rest.pop()
        if (len(word) == 1 or is_surname(word)) and rest and len(rest[-1]) <= 2:
            yield WordTree.join(word, rest.pop(), kind="name")
        elif word[0] in "老小" and is_surname(word[1:]):
            yield WordTree.join(word[0], word[1:], kind="prefix")
        else:
            yield WordTree(word)
