//! What GNU's programs know of languages. Each fact here shows in the output of `msginit`.

use super::GnuVersion;

/// The English name that GNU has for a language code such as `de`.
pub fn english_name(code: &str) -> Option<&'static str> {
    english_names().find(|&(known, _)| known == code).map(|(_, name)| name)
}

/// Each language code with its [`english_name`], sorted by code.
pub fn english_names() -> impl Iterator<Item = (&'static str, &'static str)> {
    ENGLISH_NAMES.split(", ").filter_map(|language| language.split_once(' '))
}

/// What GNU calls the catalog of `locale`: `de` for `de_DE.UTF-8`, but `de_AT` for `de_AT`.
pub fn catalog_name(locale: &str) -> String {
    let name = match locale.split_once('.') {
        Some((name, rest)) => [name, rest.find('@').map_or("", |at| &rest[at..])].concat(),
        None => locale.to_owned(),
    };
    match name.split_once('_') {
        Some((language, _)) if MAIN_LOCALES.split(' ').any(|main| main == name) => language.into(),
        _ => name,
    }
}

/// The `Plural-Forms` value for exactly this catalog name, in GNU's spelling, if GNU has one.
pub fn plural_forms(name: &str, version: GnuVersion) -> Option<&'static str> {
    Some(match name {
        "ja" | "ko" | "vi" => "nplurals=1; plural=0;",
        "ca" if version < GnuVersion::V0_23 => return None,
        "bg" | "ca" | "da" | "de" | "el" | "en" | "eo" | "es" | "et" | "fi" | "fo" | "he"
        | "hu" | "it" | "nb" | "nl" | "nn" | "no" | "pt" | "sv" | "tr" => {
            "nplurals=2; plural=(n != 1);"
        }
        "fr" | "pt_BR" => "nplurals=2; plural=(n > 1);",
        "be" | "hr" | "ru" | "sr" | "uk" => {
            "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : \
             n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);"
        }
        "cs" | "sk" => "nplurals=3; plural=(n==1) ? 0 : (n>=2 && n<=4) ? 1 : 2;",
        "ga" => "nplurals=3; plural=n==1 ? 0 : n==2 ? 1 : 2;",
        "lt" => {
            "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : \
             n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2);"
        }
        "lv" => "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n != 0 ? 1 : 2);",
        "pl" => {
            "nplurals=3; plural=(n==1 ? 0 : \
             n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);"
        }
        "ro" => "nplurals=3; plural=n==1 ? 0 : (n==0 || (n%100 > 0 && n%100 < 20)) ? 1 : 2;",
        "sl" => "nplurals=4; plural=(n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3);",
        _ => return None,
    })
}

const ENGLISH_NAMES: &str = "\
    aa Afar, ab Abkhazian, ace Achinese, ae Avestan, af Afrikaans, ak Akan, am Amharic, \
    an Aragonese, ang Old English, ar Arabic, arn Mapudungun, as Assamese, ast Asturian, \
    av Avaric, awa Awadhi, ay Aymara, az Azerbaijani, ba Bashkir, bal Baluchi, ban Balinese, \
    be Belarusian, bej Beja, bem Bemba, bg Bulgarian, bho Bhojpuri, bi Bislama, bik Bikol, \
    bin Bini, bm Bambara, bn Bengali, bo Tibetan, br Breton, bs Bosnian, bug Buginese, \
    ca Catalan, ce Chechen, ceb Cebuano, ch Chamorro, co Corsican, cr Cree, crh Crimean Tatar, \
    cs Czech, csb Kashubian, cu Church Slavic, cv Chuvash, cy Welsh, da Danish, de German, \
    din Dinka, doi Dogri, dsb Lower Sorbian, dv Divehi, dz Dzongkha, ee Ewe, el Greek, \
    en English, eo Esperanto, es Spanish, et Estonian, eu Basque, fa Persian, ff Fulah, \
    fi Finnish, fil Filipino, fj Fijian, fo Faroese, fon Fon, fr French, fur Friulian, \
    fy Western Frisian, ga Irish, gd Scottish Gaelic, gl Galician, gn Guarani, gon Gondi, \
    gsw Swiss German, gu Gujarati, gv Manx, ha Hausa, he Hebrew, hi Hindi, hil Hiligaynon, \
    hmn Hmong, ho Hiri Motu, hr Croatian, hsb Upper Sorbian, ht Haitian, hu Hungarian, \
    hy Armenian, hz Herero, ia Interlingua, id Indonesian, ie Interlingue, ig Igbo, \
    ii Sichuan Yi, ik Inupiak, ilo Iloko, is Icelandic, it Italian, iu Inuktitut, ja Japanese, \
    jv Javanese, ka Georgian, kab Kabyle, kam Kamba, kbd Kabardian, kg Kongo, ki Kikuyu, \
    kj Kuanyama, kk Kazakh, kl Kalaallisut, km Central Khmer, kmb Kimbundu, kn Kannada, \
    ko Korean, kok Konkani, kr Kanuri, kru Kurukh, ks Kashmiri, ku Kurdish, kv Komi, kw Cornish, \
    ky Kirghiz, la Latin, lb Letzeburgesch, lg Ganda, li Limburgish, ln Lingala, lo Laotian, \
    lt Lithuanian, lu Luba-Katanga, lua Luba-Lulua, luo Luo, lv Latvian, mad Madurese, \
    mag Magahi, mai Maithili, mak Makasar, man Mandingo, men Mende, mg Malagasy, mh Marshallese, \
    mi Maori, min Minangkabau, mk Macedonian, ml Malayalam, mn Mongolian, mni Manipuri, \
    mo Moldavian, moh Mohawk, mos Mossi, mr Marathi, ms Malay, mt Maltese, mwr Marwari, \
    my Burmese, myn Mayan, na Nauru, nah Nahuatl, nap Neapolitan, nb Norwegian Bokmal, \
    nd North Ndebele, nds Low Saxon, ne Nepali, ng Ndonga, nl Dutch, nn Norwegian Nynorsk, \
    no Norwegian, nr South Ndebele, nso Northern Sotho, nv Navajo, ny Nyanja, nym Nyamwezi, \
    nyn Nyankole, oc Occitan, oj Ojibwa, om (Afan) Oromo, or Oriya, os Ossetian, pa Punjabi, \
    pag Pangasinan, pam Pampanga, pap Papiamento, pi Pali, pl Polish, ps Pashto, pt Portuguese, \
    qu Quechua, raj Rajasthani, rm Romansh, rn Kirundi, ro Romanian, ru Russian, rw Kinyarwanda, \
    sa Sanskrit, sah Yakut, sas Sasak, sat Santali, sc Sardinian, scn Sicilian, sd Sindhi, \
    se Northern Sami, sg Sango, shn Shan, si Sinhala, sid Sidamo, sk Slovak, sl Slovenian, \
    sm Samoan, sma Southern Sami, smj Lule Sami, smn Inari Sami, sms Skolt Sami, sn Shona, \
    so Somali, sq Albanian, sr Serbian, srr Serer, ss Siswati, st Sesotho, su Sundanese, \
    suk Sukuma, sus Susu, sv Swedish, sw Swahili, ta Tamil, te Telugu, tem Timne, tet Tetum, \
    tg Tajik, th Thai, ti Tigrinya, tiv Tiv, tk Turkmen, tl Tagalog, tn Setswana, to Tonga, \
    tr Turkish, ts Tsonga, tt Tatar, tum Tumbuka, tw Twi, ty Tahitian, ug Uighur, uk Ukrainian, \
    umb Umbundu, ur Urdu, uz Uzbek, ve Venda, vi Vietnamese, vo Volapuk, wal Walamo, war Waray, \
    wen Sorbian, wo Wolof, xh Xhosa, yao Yao, yi Yiddish, yo Yoruba, za Zhuang, zap Zapotec, \
    zh Chinese, zu Zulu";

/// The locales whose territory goes without saying.
const MAIN_LOCALES: &str = "\
    ace_ID af_ZA ak_GH am_ET an_ES ang_GB arn_CL as_IN ast_ES av_RU awa_IN az_AZ ban_ID be_BY \
    bej_SD bem_ZM bg_BG bho_IN bi_VU bik_PH bin_NG bm_ML bn_IN bo_CN br_FR bs_BA bug_ID ca_ES \
    ce_RU ceb_PH co_FR cr_CA cs_CZ csb_PL cy_GB da_DK de_DE doi_IN dsb_DE dv_MV dz_BT ee_GH \
    el_GR es_ES et_EE fa_IR fi_FI fil_PH fj_FJ fo_FO fon_BJ fr_FR fur_IT fy_NL ga_IE gd_GB \
    gon_IN gsw_CH gu_IN he_IL hi_IN hil_PH hr_HR hsb_DE ht_HT hu_HU hy_AM id_ID ig_NG ii_CN \
    ilo_PH is_IS it_IT ja_JP jv_ID ka_GE kab_DZ kam_KE kg_CD kk_KZ kl_GL km_KH kmb_AO kn_IN \
    ko_KR kok_IN kr_NG kru_IN ky_KG lg_UG li_BE lo_LA lt_LT lu_CD lua_CD luo_KE lv_LV mad_ID \
    mag_IN mai_IN mak_ID men_SL mfe_MU mg_MG mi_NZ min_ID mk_MK ml_IN mn_MN mni_IN mos_BF mr_IN \
    ms_MY mt_MT mwr_IN my_MM na_NR nap_IT nb_NO nds_DE ne_NP nl_NL nn_NO nr_ZA nso_ZA ny_MW \
    nym_TZ nyn_UG oc_FR oj_CA or_IN pa_IN pag_PH pam_PH pl_PL ps_AF pt_PT raj_IN rm_CH rn_BI \
    ro_RO ru_RU rw_RW sa_IN sah_RU sas_ID sat_IN sc_IT scn_IT sg_CF shn_MM si_LK sid_ET sk_SK \
    sl_SI smn_FI sms_FI so_SO sq_AL sr_RS srr_SN suk_TZ sus_GN sv_SE te_IN tem_SL tg_TJ th_TH \
    tiv_NG tk_TM tl_PH to_TO tpi_PG tr_TR tum_MW ug_CN uk_UA umb_AO ur_PK uz_UZ ve_ZA vi_VN \
    wa_BE wal_ET war_PH zap_MX";
