//! WordPress's names for locales, which are not always gettext's.

use potkit_po_model::plural::Locale;

/// The name that WordPress has for a language, where that is more or other than its code. Each
/// starts with the code, or follows it after `=`.
const USUAL: &str = "be=bel bg_BG bn_BD bs_BA cs_CZ da_DK de_DE dz=dzo en_US es_ES fa_IR fil=tl fr_FR gl_ES \
    he_IL hi_IN hu_HU id_ID is_IS it_IT jv_ID ka_GE ko_KR ky=kir lt_LT mk_MK ml_IN ms_MY my_MM nb_NO ne_NP \
    nl_NL nn_NO no=nb_NO oc=oci pa_IN pl_PL pt_PT ro_RO ru_RU sd=snd si_LK sk_SK sl_SI sr_RS sv_SE ta_IN \
    tr_TR tt_RU ty=tah ug_CN uz_UZ zh_CN";

/// The locales whose region WordPress leaves out.
const WITHOUT_REGION: &str = "af_ZA az_AZ be_BY ca_ES cy_GB el_GR et_EE eu_ES fi_FI gu_IN hr_HR hy_AM ja_JP \
    kk_KZ km_KH kn_IN ky_KG lo_LA lv_LV mn_MN mr_IN sq_AL te_IN th_TH uk_UA ur_PK vi_VN";

/// The name of `locale` in the files that WordPress loads: `de_DE` for `de`, `pt_BR` for `pt-BR`,
/// `uk` for `uk_UA`. One of WordPress's own names stays as it is.
pub fn wordpress_locale(locale: &str) -> String {
    let Some(parsed) = Locale::parse(locale) else { return locale.to_owned() };
    let variants = locale.split(['-', '_', '@']).skip(1);
    let variants =
        variants.filter(|it| it.len() > 4 && !["latin", "cyrillic"].contains(it) || *it == "ao90");
    let region = parsed.region().or((parsed.script() == Some("Hant")).then_some("TW"));
    let language = parsed.language();
    let name = match region.map(|region| format!("{language}_{region}")) {
        Some(name) if !WITHOUT_REGION.split(' ').any(|it| it == name) => name,
        _ => usual(language)
            .unwrap_or(locale.split(['-', '_', '@']).next().unwrap_or(language))
            .to_owned(),
    };
    let is_latin = parsed.script() == Some("Latn") || locale.ends_with("_latin");
    let script = (is_latin && language == "sr").then_some("latin");
    [name.as_str()].into_iter().chain(script).chain(variants).collect::<Vec<_>>().join("_")
}

fn usual(language: &str) -> Option<&'static str> {
    let row = USUAL.split(' ').find(|row| row.split(['=', '_']).next() == Some(language))?;
    row.rsplit('=').next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_spelling_gives_the_name_in_wordpress_and_that_stays() {
        let pairs = "de:de_DE pt-br:pt_BR uk_UA:uk be:bel be_BY:bel zh-Hant:zh_TW zh-Hans:zh_CN ja:ja \
            de-DE-formal:de_DE_formal pt_PT_ao90:pt_PT_ao90 sr@latin:sr_RS_latin tl:tl ckb:ckb und:und";
        for (locale, name) in pairs.split(' ').filter_map(|pair| pair.split_once(':')) {
            assert_eq!(
                [wordpress_locale(locale), wordpress_locale(name)],
                [name, name],
                "{locale}"
            );
        }
    }
}
