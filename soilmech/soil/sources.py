"""The publications that the soil formulas are taken from."""

from soilmech.core.citation import Citation
from soilmech.core.text import _

ABUTMENT = Citation(_("Lateral pressure of embankment soil on a bridge abutment. KhNADU, Kharkiv"))
BOUSSINESQ = Citation(
    "J. Boussinesq. Application des potentiels à l'étude de l'équilibre et du mouvement des solides élastiques. 1885"
)
CHIBIRIAKOV = Citation(
    _("V. K. Chibiriakov, V. S. Staroverov, Z. M. Kravchenko. Accuracy of soil-base settlements in plane strain. KNUBA")
)
DBN = Citation(_("DBN V.2.1-10-2009. Bases and foundations of structures"))
DBN_SETTLEMENT, DBN_RESISTANCE = DBN.at(_("annex D")), DBN.at(_("annex E"))
FLAMANT = Citation(
    "A. Flamant. Sur la répartition des pressions dans un solide rectangulaire chargé transversalement. 1892"
)
KHASENEVICH = Citation(_("L. S. Khasenevich. Stability of trench walls filled with thixotropic fluid"))
KIM = Citation(_("M. S. Kim, V. Kh. Kim. Soil mechanics: guidance and tasks for independent work. Voronezh, 2015"))
LOVE = Citation("A. E. H. Love. The stress produced in a semi-infinite solid by pressure on part of the boundary. 1929")
MUELLER_BRESLAU = Citation("H. Müller-Breslau. Erddruck auf Stützmauern. 1906")
NASH_JONES = Citation("J. K. T. L. Nash, G. K. Jones. The support of trenches using fluid mud. 1963")
RANKINE = Citation("W. J. M. Rankine. On the stability of loose earth. 1857")
SCHLEICHER = Citation("F. Schleicher. Zur Theorie des Baugrundes. 1926")
ASTM_D2487 = Citation("ASTM D2487. Standard practice for classification of soils for engineering purposes")
BISHOP = Citation("A. W. Bishop. The use of the slip circle in the stability analysis of slopes. 1955")
DARCY = Citation("H. Darcy. Les fontaines publiques de la ville de Dijon. 1856")
FELLENIUS = Citation("W. Fellenius. Calculation of the stability of earth dams. 1936")
GOST_20522 = Citation(_("GOST 20522-75. Soils. Statistical treatment of test results"))
GOST_25100 = Citation(_("GOST 25100 and DSTU B V.2.1-2-96. Soils. Classification"))
HARR = Citation("M. E. Harr. Groundwater and seepage. 1962")
PRANDTL = Citation("L. Prandtl. Über die Härte plastischer Körper. 1920")
REISSNER = Citation("H. Reissner. Zum Erddruckproblem. 1924")
SP22 = Citation(_("SP 22.13330.2016. Bases of buildings and structures"))
TAYLOR = Citation("D. W. Taylor. Stability of earth slopes. 1937")
TERZAGHI = Citation("K. Terzaghi. Theoretical soil mechanics. 1943")
VESIC = Citation("A. S. Vesić. Analysis of ultimate loads of shallow foundations. 1973")
ASTM_D4318 = Citation(
    "ASTM D4318. Standard test methods for liquid limit, plastic limit, and plasticity index of soils"
)
CASAGRANDE = Citation(
    "A. Casagrande. The determination of the pre-consolidation load and its practical significance. 1936"
)
CASAGRANDE_FADUM = Citation("A. Casagrande, R. E. Fadum. Notes on soil testing for engineering purposes. 1940")
DBN_SOILS, DBN_FROST, DBN_PILES = DBN.at(_("annex В")), DBN.at(_("annex Г")), DBN.at(_("annex Н"))
DAS_FOUNDATIONS = Citation("B. M. Das. Principles of foundation engineering")
DAS = Citation("B. M. Das. Principles of geotechnical engineering")
GOST_5180 = Citation(_("GOST 5180-2015. Soils. Laboratory methods for determining physical characteristics"))
JAKY = Citation("J. Jaky. The coefficient of earth pressure at rest. 1944")
MAYNE_KULHAWY = Citation("P. W. Mayne, F. H. Kulhawy. K0–OCR relationships in soil. 1982")
TAYLOR_FUNDAMENTALS = Citation("D. W. Taylor. Fundamentals of soil mechanics. 1948")
