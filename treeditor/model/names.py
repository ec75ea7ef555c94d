"""English for the names of several words, which MACULA leaves without a gloss."""

import re
import unicodedata

from treeditor.model.hebrew import consonants
from treeditor.model.transliteration import transliterated
from treeditor.model.verse import Morpheme

# The commoner ones, and those that English Bibles spell otherwise than they sound.
_NAMES = """
ביתאל Bethel, ביתלחם Bethlehem, בארשבע Beersheba, בןהדד Ben-hadad, ביתשמש Beth-shemesh, עבדאדום Obed-edom,
קריתיערים Kiriath-jearim, גלעד Gilead, עבדנגו Abednego, ביתחורן Beth-horon, אישבשת Ish-bosheth, פדן Paddan,
קדשברנע Kadesh-barnea, רמתגלעד Ramoth-gilead, ביתשאן Beth-, עציוןגבר Ezion-geber, ביתאון Beth-aven,
בתשבע Bathsheba, הנם Hinnom, בעלפעור Baal-peor, עיןגדי En-gedi, יבש Jabesh, תגלתפלאסר Tiglath-pileser,
פחתמואב Pahath-moab, עבדמלך Ebed-melech, קריתארבע Kiriath-arba, עשהאל Asahel, ארםנהרים Aram-naharaim,
קברותהתאוה Kibroth-hattaavah, קריתספר Kiriath-sepher, מלכישוע Malchi-shua, קירחרש Kir-hareseth,
בארלחיראי Beer-lahai-roi, נרגלשראצר Nergal-sharezer, ביתהישימות Beth-jeshimoth, גתרמון Gath-rimmon,
כושןרשעתים Cushan-, ביתהלחמי Bethlehemite, בעלזבוב Baal-zebub, שתרבוזני Shethar-bozenai, מהרשללחשבז Maher-,
גיא Valley, מלח Salt, פוטיפרע Potiphera, פיהחירת Pi-hahiroth, פדהצור Pedahzur, אביהעזרי Abiezrite,
אבןהעזר Ebenezer, אסרחדון Esarhaddon, מפיבשת Mephibosheth, תובלקין Tubal-cain, מלכיצדק Melchizedek,
צורישדי Zurishaddai, חפציבה Hephzibah, דמשק Damascus, עמנואל Immanuel, שארישוב Shear-jashub,
כדרלעמר Chedorlaomer, אוילמרדך Evil-merodach, בןימין Benjamin, בןימיני Benjamite, ביתהשמשי Beth-shemite,
נבוזראדן Nebuzaradan, רבשקה Rabshakeh
"""
_CUSTOMARY = dict(entry.split() for entry in _NAMES.split(","))
_SOUNDS = str.maketrans({"š": "sh", "ṣ": "z", "q": "k", "w": "v", "ə": "e", "ʾ": "", "ʿ": ""})


def english_name(lemma: str) -> str:
    """As English Bibles have it, or else as it sounds."""
    if customary := _CUSTOMARY.get(consonants(lemma)):
        return customary
    members = [Morpheme(str(place), text, " ", place) for place, text in enumerate(re.split("[ ־]", lemma))]
    spoken = "-".join(transliterated(members).values()).replace("bêt", "beth").translate(_SOUNDS)
    return "".join(letter for letter in unicodedata.normalize("NFD", spoken) if letter.isascii()).capitalize()
