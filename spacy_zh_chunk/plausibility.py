"""How unlikely a text is, which tells a right decoding from a wrong one."""

from collections import Counter
from functools import lru_cache

# About a thousand everyday characters, which make up most of any Chinese text.
_FREQUENT = frozenset(
    "一丁七万三上下不与专且世业东丝两严並个中临为主丽举乃久么义之乎乐九也习乡书买乱亂"
    "了予争事二于云互五亚些亞亡交亦产京亮亲人亿什仅今介仍从他付代令以们件价任份企伊休"
    "众优伙会伟传伤伦伯伸似但位低住体佔何余佛作你使來例供依侵便促俄保信修個們倒候借倫"
    "值假偉做停健傑備傳傷僅像價億優儿元兄充先光克免兒党入內全兩八公六兰共关兴兵其具典"
    "养内再写军农冰冲决况冷准减几凡出击刀分切刑划列刘则刚创初判別利别到制刺刻則前剑剛"
    "剧副創劃劇劉劍力办功加务动助努劳势勒動務勝勞勢包化北区医區十千升午半华协協单卖南"
    "博占卡卫印危即却卷卻厂历压原去县参參又及友双反发取受变口古句另只叫可台史右叶号司"
    "吃各合吉同名后向吗君否吧含听吳吴吸呀告员呢周味呼命和品哈响員哥哪哲唐售唯商啊問善"
    "喜喝單嗎嘴器嚴四回因团园困围固国图圆國圍園圓圖團土圣在地场均坏坐块坚坦型埃城域執"
    "培基堂堅報場塊塔塞境增壓壞士声处备复夏外多夜够夠夢夥大天太夫央失头奇套奥奧女她好"
    "如妇妈妻姆始姐姑姓委威娘婚婦媽子字存孙学孩孫學宁它宇守安宋完宗官定宝实审客宣室宫"
    "宮害家容宽密富察實寧審寫寬寶对寻导封射将將專尊尋對導小少尔尚尤就尼尽局层居屋展属"
    "層屬山岁岛岸島川州工左巨差己已巴市布师希帝带師席帮帶常幫干平年并幸幹幾广庄床序库"
    "应底店府度座庫庭康廠廣延建开异弃弄式引弟张弱張強弹强彈归当录形影往征待很律後徒得"
    "從復微徵德心必忍志忘忙快念忽怀态怎怒怕思急性怪总恐恩息恶您悲情惊惡想意愛感愿態慢"
    "慮應懷戏成我或战戰戲戶户房所手才打托执扩扬批找承技把抓投抗折护报抱抵担拉拍招拥择"
    "括拿持指按挥振损换据授掉掌排採探接控推措提揚換握揮損搖搞摆摇摩擁擇擊擔據擴擺支收"
    "改攻放政故效敌救敗教敢散数整敵數文料断斯新斷方於施旁旅族无既日旧早时明易星春昨是"
    "显時晚普景智暗暴曲更書曾替最會月有朋服望朝期木未末本术朱机杀杂权李材村束条来杨杰"
    "東松板极构析林果枪架某染查标树校样核根格案梅條梦检棄森植楊楚業極楼概榮構槍樂樓標"
    "模樣樹機檢權次欢欧欲款歌歐歡止正此步武歲歷歸死残殘段殺毀毁母每毒比毕毛毫民气氣水"
    "永求汉江決沉沒沙没河油治況法波注泽洋洛洞洲活派流测济海消深混清渐減温測港游湖湾源"
    "準溫滅满滿演漢漸潛潜澤激濟灣火灭灯灵炮炸点為烈烟热無然煙照熟熱燈營爭爱父爷爸爺爾"
    "片版牙牛物特犯状狀狂狗独猛猫獨獲率玉王玩环现班現球理環甚生產用田由甲申电男画界留"
    "畢略畫異當疑疗病痛療登發白百的皇皮益监盖盘盛盟盡監盤目直相省看真眼眾着睛睡督知短"
    "石研破础确確礎示礼社祖神票禁福禮离秀私秋种科秘租积称移稅程税種稱稳積穩究空穿突窗"
    "立站竞竟章端競笑笔第筆等筑答策简算管節範篇築簡米类精系紀約紅納純紙級素索紧細終組"
    "結絕絡給統絲經綠維網緊線編緩練縣總織繼續红约级纪纯纳纸线练组细织终经结给络绝统继"
    "续维绿缓编缺网罗罪置羅美群義習翻老考者而耳职联聖聞聯聲職聽肉股肯育背胜胡能脑脚脫"
    "脱脸腦腳臉臣臨自至致臺與興舉舊舞航般舰船艦良色艺节花苏若苦英苹范茶草荣药莊莫获華"
    "营萨萬落葉著蒙蓋薩藏藝藥蘇蘋蘭虎虑處虚虛號虽血行術街衛衝衣补表被装補裝裡西要見規"
    "視親覺觀见观规视觉角解言計討訓記訪設許訴評詞試詩話該認語誠誤說誰課調談請論諸諾謀"
    "謂講謝證識警議護讀變讓计认讨让训议记讲许论设访证评识诉词试诗诚话该语误说请诸诺读"
    "课谁调谈谋谓谢谷象貓貝負財貨責貴買費貿資賣質購賽贝负财责败货质购贵贸费资赛走赵赶"
    "起超越趕趙趣足跑跟跡路跳身車軍軟較載輕輪輸轉车转轮软轻载较输辦農边达迅过迎运近还"
    "这进远连迫述迷迹追退送适逃选透逐途這通速造連進遇遊運遍過道達遗遠適遭選遺避還邊那"
    "郑部都鄉鄭配酒醒醫采释釋里重野量金針銀銷錄錢錯鍾鎮鐵针钟钱铁银销错镇長长門閃開間"
    "關门闪问间闻队防阳阴阵阶阿附际陆陈降限院陣除险陰陳陸陽隊階随隐際隨險隱难雄雅集雖"
    "雙雜離難雨雪雲雷電需震露靈青静靜非靠面革音響頁頂項順須預頓領頭題額願類顧顯页顶项"
    "顺须顾顿预领题额風风飛飞食飯養餘館饭馆首香馬驗驚马验骨體高鬼魚魯鮮鱼鲁鲜麗麻麼黃"
    "黄黑默點黨鼓齊齐龍龙"
)

_PUNCTUATION = frozenset("\u3000，。、；：？！“”‘’（）《》「」『』【】—…·％")
_ALPHABETS = (
    ("\xa0", "\u017f"),  # Latin
    ("\u01cd", "\u01dc"),  # pinyin
    ("\u0391", "\u03c9"),  # Greek
    ("\u0410", "\u044f"),  # Cyrillic
)
_SYMBOLS = (("\u2010", "\u27bf"), ("\uff01", "\uff5e"), ("\U0001f300", "\U0001faff"))

# Costs are in bits: roughly -log2 of a character's share of ordinary text.
_ASCII_COST = 5
_FREQUENT_COST = 10
_COMMON_COST = 15
_SYMBOL_COST = 17
_RARE_COST = 21
_JUNK_COST = 26
_INVALID_COST = 40

# Each standard puts the common characters of its script in one range of codes and
# the rarer ones in the next: first common code, first rare code, last code.
_LEVELS = {
    "gb2312": (b"\xb0\xa1", b"\xd8\xa1", b"\xf7\xfe"),
    "big5": (b"\xa4\x40", b"\xc6\x7f", b"\xf9\xd5"),
}


def text_cost(text: str) -> int:
    """The cost in bits of a text, as simplified or traditional Chinese if cheaper."""
    counts = Counter(text).items()
    return min(
        sum(count * _cost(char, standard) for char, count in counts)
        for standard in _LEVELS
    )


def is_gibberish(text: str) -> bool:
    """Whether half or more of what is not plain ASCII is junk."""
    costs = [min(_cost(char, standard) for standard in _LEVELS) for char in text]
    junk = sum(cost >= _JUNK_COST for cost in costs)
    return junk > 0 and 2 * junk >= sum(cost > _ASCII_COST for cost in costs)


@lru_cache(maxsize=1 << 15)
def _cost(char: str, standard: str) -> int:
    if " " <= char <= "~" or char in "\t\r\n":
        return _ASCII_COST
    if char in "\0\ufffd":
        return _INVALID_COST
    if char in _PUNCTUATION:
        return _FREQUENT_COST
    if any(low <= char <= high for low, high in _SYMBOLS):
        return _SYMBOL_COST
    if any(low <= char <= high for low, high in _ALPHABETS):
        return _RARE_COST
    common, rare, last = _LEVELS[standard]
    code = char.encode(standard, "ignore")
    if "\u4e00" <= char <= "\u9fff" and common <= code <= last:
        if char in _FREQUENT:
            return _FREQUENT_COST
        return _COMMON_COST if code < rare else _RARE_COST
    return _JUNK_COST


def is_alphabetic(text: str) -> bool:
    """Whether a text has only ASCII and everyday Latin, Greek or Cyrillic signs."""
    return all(
        char.isascii() or any(low <= char <= high for low, high in _ALPHABETS)
        for char in set(text)
    )
