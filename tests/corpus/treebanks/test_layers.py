import pytest

ENGINEERS = {
    "v1": "昨天/NOUN.NN/2/nmod 下午/NOUN.NN/12/nmod:tmod ,/PUNCT/12/punct 三/NUM.CD/5/nummod 名/NOUN.NNB/8/nmod 年輕/ADJ.JJ/8/amod 工程/NOUN.NN/8/case:suff 師/PART.SFN/12/nsubj 在/VERB.VV/12/acl 機房/NOUN.NN/9/dobj 裡/NOUN.NN/10/acl 修好/VERB.VV/0/root 了/PART.AS/12/case:aspect 最/ADV.RB/15/advmod 舊/ADJ.JJ/17/amod 的/PART.DEC/15/acl:relcl 電腦/NOUN.NN/12/dobj",
    "v2": "昨天/NOUN/2/nmod 下午/NOUN/11/obl:tmod ,/PUNCT/2/punct 三/NUM/7/nummod 名/NOUN/4/clf 年輕/ADJ/7/amod 工程師/NOUN/11/nsubj 在/ADP/9/case 機房/NOUN/11/obl 裡/ADP/9/case:loc 修/VERB/0/root 好/ADJ/11/compound:vv 了/AUX/11/aux 最/ADV/15/advmod 舊/ADJ/17/amod 的/PART/15/mark:rel 電腦/NOUN/11/obj",
    "sinica": "S(time:NP(property:Ndabd:昨天|Head:Ndabe:下午)|pause:COMMA:,|agent:NP(quantifier:DM:三名|property:VH11:年輕|Head:Nab:工程師)|location:PP(Head:P21:在|DUMMY:NP(property:Ncb:機房|Head:Ncda:裡))|Head:VC2:修好|aspect:Di:了|goal:NP(property:VP‧的(head:VP(degree:Dfa:最|Head:VH11:舊)|Head:DE:的)|Head:Nab:電腦))#",
}
PIVOT = {
    "v1": "经理/NOUN.NN/2/nsubj 让/VERB.VV/0/root 小李/PROPN.NNP/4/nsubj 等/VERB.VV/2/ccomp 了/PART.AS/4/case:aspect 半/NUM.CD/7/nummod 小时/NOUN.NNB/4/dobj 呢/X.UH/2/discourse",
    "v2": "经理/NOUN/2/nsubj 让/VERB/0/root 小李/PROPN/2/obj 等/VERB/2/xcomp 了/AUX/4/aux 半/NUM/7/nummod 小时/NOUN/4/obl 呢/PART/2/discourse:sp",
    "sinica": "S(causer:NP(Head:Nab:经理)|Head:VL4:让|goal:NP(Head:Nba:小李)|theme:VP(Head:VK2:等|aspect:Di:了|duration:DM:半小时)|particle:Tc:呢)#",
}
COPULA = {
    "v1": "他/PRON.PRP/2/nsubj 认为/VERB.VV/0/root 方案/NOUN.NN/7/nsubj 也是/VERB.VC/7/cop 好/ADJ.JJ/7/amod 的/PART.DEC/5/acl:relcl 选择/NOUN.NN/2/ccomp",
    "v2": "他/PRON/2/nsubj 认为/VERB/0/root 方案/NOUN/8/nsubj 也/ADV/8/advmod 是/AUX/8/cop 好/ADJ/8/amod 的/PART/6/mark:rel 选择/NOUN/2/ccomp",
    "sinica": "S(agent:NP(Head:Nhaa:他)|Head:VE2:认为|goal:S(theme:NP(Head:Nac:方案)|evaluation:Dbb:也|Head:V_11:是|range:NP(property:V‧的(head:VH11:好|Head:DE:的)|Head:Nac:选择)))#",
}
SHARED_MODIFIER = {
    "v1": "公司/NOUN.NN/3/det 的/PART.DEC/1/case:dec 收入/NOUN.NN/8/nsubj 和/CONJ.CC/3/cc 净/PART.PFA/6/case:pref 利润/NOUN.NN/3/conj 都/ADV.RB/8/mark 增长/VERB.VV/0/root",
    "v2": "公司/NOUN/3/nmod 的/PART/1/case 收入/NOUN/7/nsubj 和/CCONJ/5/cc 净利润/NOUN/3/conj 都/ADV/7/advmod 增长/VERB/0/root",
    "sinica": "S(theme:NP(possessor:N‧的(head:Ncb:公司|Head:DE:的)|Head:NP(DUMMY1:Nad:收入|Head:Caa:和|DUMMY2:Nad:净利润))|quantity:Dab:都|Head:VH12:增长)#",
}
NESTED = {
    "v1": "中国/PROPN.NNP/5/det 和/CONJ.CC/1/cc 日本/PROPN.NNP/1/conj 的/PART.DEC/1/case:dec 学者/NOUN.NN/0/root 以及/CONJ.CC/5/cc 欧洲/PROPN.NNP/9/det 的/PART.DEC/7/case:dec 同行/NOUN.NN/5/conj",
    "v2": "中国/PROPN/5/nmod 和/CCONJ/3/cc 日本/PROPN/1/conj 的/PART/1/case 学者/NOUN/0/root 以及/CCONJ/9/cc 欧洲/PROPN/9/nmod 的/PART/7/case 同行/NOUN/5/conj",
    "sinica": "NP(DUMMY1:NP(property:N‧的(head:Nca(DUMMY1:Nca:中国|Head:Caa:和|DUMMY2:Nca:日本)|Head:DE:的)|Head:Nab:学者)|Head:Caa:以及|DUMMY2:NP(property:N‧的(head:Nca:欧洲|Head:DE:的)|Head:Nab:同行))#",
}
CITIES = {
    "v1": "北京/PROPN.NNP/7/nmod 、/PUNCT.EC/1/punct 上海/PROPN.NNP/1/conj 和/CONJ.CC/1/cc 广州/PROPN.NNP/1/conj 等/NOUN.NN/1/acl 城市/NOUN.NN/0/root",
    "v2": "北京/PROPN/7/nmod 、/PUNCT/3/punct 上海/PROPN/1/conj 和/CCONJ/5/cc 广州/PROPN/1/conj 等/PART/1/case 城市/NOUN/0/root",
    "sinica": "NP(property:NP(DUMMY:NP(DUMMY1:NP(DUMMY1:Nca:北京|Head:Caa:、|DUMMY2:Nca:上海)|Head:Caa:和|DUMMY2:Nca:广州)|Head:Cab:等)|Head:Ncb:城市)#",
}
CHUNKS, BASE, FUNCTIONAL = ["chunks"], ["base_chunks"], ["functional_chunks"]
COORDS = ["coords", "conjuncts"]

# fmt: off
IN_EVERY_TREEBANK = [
    (ENGINEERS, CHUNKS, "[TP 昨天下午],[NP 三名年輕工程師][PP 在][NP 機房][SP 裡][VP 修好了][ADJP 最舊]的[NP 電腦]"),
    (ENGINEERS, FUNCTIONAL, "[D 昨天下午],[S 三名年輕工程師][D 在機房裡][P 修好了][O 最舊的電腦]"),
    (PIVOT, CHUNKS, "[NP 经理][VP 让][NP 小李][VP 等了][MP 半小时][INTJP 呢]"),
    (PIVOT, FUNCTIONAL, "[S 经理][P 让][J 小李][P 等了][C 半小时][Y 呢]"),
    (PIVOT, BASE, "[np-SG 经理][vp-PO 让小李][vp-AD 等了][mp-ZX 半小时]呢"),
    (COPULA, CHUNKS, "[NP 他][VP 认为][NP 方案][VP 也是][ADJP 好]的[NP 选择]"),
    (COPULA, FUNCTIONAL, "[S 他][P 认为][S 方案][D 也][P 是][O 好的选择]"),
    (SHARED_MODIFIER, COORDS, "公司的{[收入]和[净利润]}都增长"),
    (SHARED_MODIFIER, BASE, "[np-SG 公司]的[np-LH 收入和净利润][dp-SG 都][vp-SG 增长]"),
    (SHARED_MODIFIER, FUNCTIONAL, "[S 公司的收入和净利润][D 都][P 增长]"),
    (NESTED, COORDS, "{[{[中国]和[日本]}的学者]以及[欧洲的同行]}"),
    (CITIES, COORDS, "{[北京]、[上海]和[广州]}等城市"),
    (CITIES, CHUNKS, "[NP 北京]、[NP 上海]和[NP 广州]等[NP 城市]"),
]
CONSTRUCTIONS = [
    ("据/ADP/2/case 悉/VERB/9/advcl ，/PUNCT/2/punct 校长/NOUN/9/nsubj 王/PROPN/4/appos 明/PROPN/5/flat:name 不/ADV/9/advmod 会/AUX/9/aux 参加/VERB/0/root", CHUNKS, "[INDP 据悉]，[NP 校长][NP 王明][VP 不会参加]"),
    ("总之/ADV/3/advmod 他/PRON/3/nsubj 赢/VERB/0/root", FUNCTIONAL, "[T 总之][S 他][P 赢]"),
    ("但/ADV.RB/6/mark 他/PRON.PRP/6/nsubj 也/ADV.RB/6/mark 从/ADP.IN/5/case 国内/NOUN.NN/6/nmod 出发/VERB.VV/0/root", CHUNKS, "[CONJP 但][NP 他][ADVP 也][PP 从][SP 国内][VP 出发]"),
    ("1998/NUM.CD/2/nummod 年/NOUN.NNB/4/nmod 5/NUM.CD/4/nummod 月/NOUN.NNB/6/nmod 展会/NOUN.NN/6/nmod 门票/NOUN.NN/0/root", CHUNKS, "[TP 1998年5月][NP 展会门票]"),
    ("桥/NOUN.NN/5/nsubj 由/VERB.VV/5/acl 村民/NOUN.NN/4/nsubj 集资/VERB.VV/2/ccomp 修建/VERB.VV/0/root", FUNCTIONAL, "[S 桥][D 由村民][P 集资][P 修建]"),
    ("他/PRON.PRP/4/nsubj 把/VERB.BB/4/aux:caus 门/NOUN.NN/4/dobj 锁/VERB.VV/0/root 了/PART.AS/4/case:aspect", FUNCTIONAL, "[S 他][D 把门][P 锁了]"),
    ("雨/NOUN/2/nsubj 停/VERB/0/root 之后/ADP/2/mark ，/PUNCT/2/punct 比赛/NOUN/6/nsubj 继续/VERB/2/parataxis", FUNCTIONAL, "[D 雨停之后]，[S 比赛][P 继续]"),
    ("她/PRON.PRP/5/nsubj 跑/VERB.VV/5/cop 得/PART.DEV/5/mark 很/ADV.RB/5/advmod 快/ADJ.JJ/0/root", FUNCTIONAL, "[S 她][P 跑得][C 很快]"),
    ("店/NOUN.NN/2/nsubj 关闭/VERB.VV/5/dep (/PUNCT/5/punct 2019/NUM.CD/5/nummod 年/NOUN.NNB/0/root )/PUNCT/5/punct", FUNCTIONAL, "[S 店][P 关闭]([T 2019年])"),
    ("我/PRON/4/nsubj 跟/ADP/3/case 他/PRON/4/obl 借/VERB/0/root 钱/NOUN/4/obj", COORDS, "我跟他借钱"),
    ("猫/NOUN/5/nsubj 跟/CCONJ/3/cc 狗/NOUN/1/conj 一样/ADV/5/advmod 懒/ADJ/0/root", COORDS, "猫跟狗一样懒"),
    ("3/NUM.CD/4/nummod 至/CONJ.CC/1/cc 5/NUM.CD/1/conj 米/NOUN.NNB/0/root", COORDS, "3至5米"),
    ("会议/NOUN.NN/4/nsubj 讨论/VERB.VV/4/acl 并/ADV.RB/4/mark 批准/VERB.VV/0/root 预算/NOUN.NN/4/dobj", COORDS, "会议{[讨论]并[批准]}预算"),
    ("《/PUNCT/2/punct 春/PROPN/0/root 》/PUNCT/2/punct 、/PUNCT/6/punct 《/PUNCT/6/punct 秋/PROPN/2/conj 》/PUNCT/6/punct", COORDS, "{[《春》]、[《秋》]}"),
    ("刀/NOUN/0/root 和/CCONJ/3/cc 叉/NOUN/1/conj 以及/CCONJ/5/cc 餐巾/NOUN/1/conj", COORDS, "{[{[刀]和[叉]}]以及[餐巾]}"),
    ("加速/VERB.VV/2/case:suff 度/PART.SFN/0/root", BASE, "[np-SG 加速度]"),
    ("新/ADJ/3/amod 木质/NOUN/3/nmod 书架/NOUN/0/root", BASE, "[np-ZX 新木质书架]"),
    ("城市/NOUN/2/nmod 交通/NOUN/3/nmod 问题/NOUN/0/root", BASE, "[np-LN 城市交通问题]"),
    ("从/ADP/2/case 上海/PROPN/3/obl 寄/VERB/0/root 书/NOUN/3/obj", BASE, "[pp-JB 从上海][vp-PO 寄书]"),
    ("今晚/NOUN/2/obl:tmod 洗/VERB/0/root 干净/ADJ/2/compound:vv", BASE, "[tp-SG 今晚][vp-SB 洗干净]"),
    ("研究/VERB/0/root 研究/VERB/1/conj", BASE, "[vp-CD 研究研究]"),
    ("屋/NOUN/4/obl 里/ADP/1/case 很/ADV/4/advmod 暖和/ADJ/0/root", BASE, "[sp-ZX 屋里][ap-ZX 很暖和]"),
]
# fmt: on


@pytest.mark.parametrize("treebank", ["v1", "v2", "sinica"])
@pytest.mark.parametrize(("trees", "keys", "expected"), IN_EVERY_TREEBANK)
def test_treebanks_agree(brackets, treebank, trees, keys, expected):
    assert brackets(trees[treebank], *keys) == expected


@pytest.mark.parametrize(("tree", "keys", "expected"), CONSTRUCTIONS)
def test_construction(brackets, tree, keys, expected):
    assert brackets(tree, *keys) == expected


def test_only_a_bare_noun_phrase_lacks_functional_chunks(parse):
    assert set(parse(CITIES["sinica"]).spans) == {*CHUNKS, *BASE, *COORDS}
    assert set(parse(PIVOT["sinica"]).spans) == {*CHUNKS, *BASE, *COORDS, *FUNCTIONAL}
