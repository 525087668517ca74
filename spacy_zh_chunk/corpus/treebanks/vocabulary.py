"""Closed classes of words. They overrule the treebanks, which tag them differently."""

import re
import unicodedata
from functools import cache, lru_cache

from opencc import OpenCC

from .tree import Kind

_VARIANTS = str.maketrans("著裏祇妳爲牠", "着里只你为它")


@cache
def _converter() -> OpenCC:
    return OpenCC("t2s")


@lru_cache(maxsize=1 << 14)
def _fold_character(character: str) -> str:
    folded = _converter().convert(unicodedata.normalize("NFKC", character))
    return folded if len(folded) == 1 else character


def fold(text: str) -> str:
    """Simplify the script and narrow the punctuation, one character for one."""
    return "".join(map(_fold_character, text)).translate(_VARIANTS)


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


PAUSES = _words(", . ; : ? ! 。 … …… ⋯ ⋯⋯ ... ......")
BRACKETS = dict(zip("(《〈〔【[「『“‘", ")》〉〕】]」』”’", strict=True))
NAME_DOTS = _words("· ・ ‧ •")

COORDINATORS = _words("和 与 及 以及 或 或者 或是 跟 同 暨")
#: These coordinate words, but connect clauses.
WORD_COORDINATORS = _words("并 而")
CONNECTIVES = _words(
    """而 并 但 但是 然而 不过 可是 并且 而且 且 于是 所以 因此 因而 从而 进而 故
    故此 因为 虽然 虽 尽管 如果 若 若是 假如 假使 倘若 要是 即使 即便 就算 纵使
    哪怕 无论 不论 不管 只要 除非 一旦 既然 不但 不仅 不只 否则 不然 此外 另外
    然后 以便 以免 以致 以至 以至于 之所以 何况 况且 再说 要么 与其 的话
    例如 比如 譬如 甚至 不单"""
)
#: Prepositions before a noun phrase, connectives before a clause.
CAUSALS = _words("因 由于")
ASIDES = _words(
    """据悉 据说 据称 据传 据报道 据报导 据了解 据统计 据估计 据介绍 相传 总之
    总而言之 总的来说 总体来说 总体而言 整体而言 一般来说 一般而言 一般说来
    换句话说 换言之 简言之 简单来说 简而言之 也就是说 事实上 实际上 众所周知
    说实话 老实说 坦白说 由此可见 综上所述 看来 看起来 看样子 说起来 没想到 想不到
    不用说 无论如何 举例来说 严格来说"""
)
FINAL_PARTICLES = _words("了 吗 呢 吧 啊 呀 啦 嘛 哦 喔 哪 哩 呗 而已 罢了")
ETCETERAS = _words("等 等等 之类 什么的 似的 般")
APPROXIMATORS = _words("约 大约 近 将近 约莫")
NEGATIONS = _words("不 没 没有 未 别")
DEGREES = _words(
    """很 最 更 太 较 极 真 好 挺 多 颇 越 非常 十分 比较 相当 特别 有点 有点儿 这么
    那么 多么 更加 更为 较为 极为 最为 极其 格外 越来越 过于"""
)
MANNERS = _words("怎么 怎样 如何 为什么 为何 这么 那么 这样 那样 如此 一起 首次")
MODALS = _words(
    "会 能 能够 可以 可 要 应 应该 应当 必须 须 可能 不能 愿意 敢 肯 得以 无法"
)
#: Prepositions that some treebanks take for verbs, even before another verb.
COVERBS = _words(
    "在 由 以 用 于 从 向 对 随 随着 除 除了 为了 通过 透过 跟 与 比 往 朝 自 到"
)
_DIRECTIONS = _words("起来 出来 下来 过来 上来 进来 回来 出去 下去 过去 上去 进去 回去")
RESULTS = _DIRECTIONS | _words(
    """到 成 为 出 完 掉 住 起 上 下 来 去 走 开 回 进 入 好 见 懂 干净 清楚 明白 错
    坏 满 光 饱 醉"""
)
#: Verbs whose object is also the subject of the next verb.
PIVOT_VERBS = _words(
    """让 使 使得 令 叫 请 派 派遣 要求 命 命令 邀请 邀 允许 容许 准许 迫使 促使 逼
    逼迫 强迫 劝 劝说 鼓励 帮 帮助 协助 委托 任命 吸引 阻止 禁止 呼吁 请求 说服
    指派 号召 教 陪 有 没有 称 选 封 视 任 导致 引导 提醒 催 求 托"""
)

#: Verbs whose object, rather than complement, may be a quantity.
MEASURING_VERBS = _words("有 没有 只有 达 达到 长达 高达 需 需要 花 花费 用 超过 为期")

LOCALISERS = _words(
    """上 中 下 里 内 外 前 后 间 旁 时 起 来 初 末 底 边 之上 之中 之下 之内 之外
    之前 之后 之间 之时 之初 之际 以上 以下 以内 以外 以前 以后 以来 以东 以南
    以西 以北 左右 前后 当中 期间 为止
    在内 内外 之余 除外"""
)
#: Localisers that are time words when no phrase leads up to them.
TIME_LOCALISERS = _words("之前 之后 以前 以后 期间")
PLACE = re.compile(
    r"[东南西北]{1,2}[部方侧边面端岸]|[东西][南北]|[上下前后左右里外旁][边面方侧头]"
    r"|[国境海室城市校省区县][内外]|[家心手]里|[身路街网地天海山楼桌手]上"
    r"|[心手家空途]中|[楼地山]下|[路海河湖身]边|[中内外顶底]部|中间|附近|周围|周边|对面"
    r"|当地|沿海|沿岸|门口|其中|一带|远处|眼前|面前|背后"
)
#: Periods. Straight before a noun, they are part of its phrase (现代音乐).
ERA = re.compile(
    r"[古近现当]代|[春夏秋冬]季|[早中晚初末后前]期"
    r"|[秦汉晋隋唐宋辽金元明清商周][朝代初末]"
)
#: Time words that a noun may qualify (童年时代).
PERIOD = re.compile(r".*(时期|时代|年代|世纪|年间|[初末]年|[早中晚初末后前]期)")
TIME = re.compile(
    r"[今明昨前后当每翌次隔同][天日晚]|[今明去前后当每翌次隔同早晚近往]年"
    r"|[本上下每同当次][月周]|[上中下]午|[早晚]上|[春夏秋冬]天|[年月][初底末]"
    r"|[上中下]旬|(星期|礼拜|周)[一二三四五六日天末]|[当此这那现平同届]时|[这那小]时候"
    r"|[此其随日事战稍][后前]|现在|目前|如今|现今|当前|当今|至今|后来|最近|最后|最初"
    r"|最终|起初|当初|过去|未来|将来|从前|以往|近日|近期|近来|近年来|刚才|早晨|清晨"
    r"|凌晨|傍晚|黄昏|白天|夜里|夜间|夜晚|深夜|半夜|晚间|不久|正月|元年|年间"
    r"|.*(时期|时代|年代|世纪)|时候|[春夏秋冬]|今|[初末]年|公元前?|西元前?"
)
#: The common classifiers, for treebanks that tag them as nouns.
CLASSIFIERS = _words(
    """个 些 位 名 本 件 张 条 只 种 份 块 元 岁 杯 瓶 碗 家 辆 封 次 遍 趟 双 斤 米
    公里 公斤 台 部 首 篇 句 层 座 所 间 套 场 届 倍 项 天 年"""
)
TIME_UNITS = _words("年 月 日 天 周 星期 礼拜 小时 钟头 分钟 秒 秒钟")
#: Classifiers that count events, and so make a complement rather than an object.
EVENT_UNITS = _words("次 遍 趟 回 下 会儿 一下 一会儿 番 阵")

TITLE = re.compile(
    r".*(总统|总理|主席|首相|总督|总裁|书记|经理|教授|导演|演员|歌手|作家|教练|将军|皇帝|国王"
    r"|议员|[校市省部局院州县会队事]长|先生|女士|小姐|博士|老师|医生|记者)"
)
DOUBLE_SURNAMES = _words("欧阳 司马 诸葛 上官 司徒 夏侯 皇甫 慕容 宇文 公孙 令狐 长孙")
#: Single words in the PKU standard that some treebanks cut in two.
WHOLE_WORDS: dict[Kind, frozenset[str]] = {
    "noun": _words("全国 全球"),
    "det": _words("这个 那个 哪个 这些 那些 哪些 这种 那种 各种 每个 整个 一些"),
    "num": _words("一个 一下 一会儿 一点 一点儿"),
    "pron": _words("之一 这里 那里 哪里 这儿 那儿 这样 那样"),
    "time": _words("每天 每年 今天 明天 昨天 今年 明年 去年 近年来 上周 下周 半夜"),
    "place": _words("家里 国内 国外 境内"),
    "link": _words("因此 以至于"),
    "localiser": _words("而言 来说"),
    "adj": _words("生气"),
    "aux": _words("不用"),
    "prep": _words("除了 截至 随着 为了"),
    "adv": _words("是否 为什么 更为 较为 极为 最为"),
    "verb": _words(
        """没有 吃饭 下雨 下雪 结婚 离婚 生病 上班 下班 加班 上课 下课 上学 睡觉 起床
        开车 停车 说话 唱歌 跳舞 游泳 跑步 走路 洗澡 见面 聊天 开会 做饭 回家 出门
        出差 帮忙 抽烟 吸烟 喝酒 上网 放假 请假 毕业 考试 看病 吵架 打架 搬家 开门
        关门 赚钱 花钱 加以 得以
        听说"""
    )
    | _DIRECTIONS,
}
