# How each shipped jurisdiction writes. This is usage, not law: staff override any of it under
# Administration, Regulator's details.
JO:
  language: ar
  number_digits: "10"
  arabic_months: |-
    كانون الثاني
    شباط
    آذار
    نيسان
    أيار
    حزيران
    تموز
    آب
    أيلول
    تشرين الأول
    تشرين الثاني
    كانون الأول
OM:
  language: ar
  number_digits: "4-9"
  arabic_months: |-
    يناير
    فبراير
    مارس
    أبريل
    مايو
    يونيو
    يوليو
    أغسطس
    سبتمبر
    أكتوبر
    نوفمبر
    ديسمبر
  arabic_terms: |-
    اشتراك = حساب
    الرقم الوطني = الرقم المدني
    رقمك الوطني = رقمك المدني
BE:
  language: fr
  number_digits: "11"
DZ:
  language: ar
  number_digits: "18"
  arabic_months: |-
    جانفي
    فيفري
    مارس
    أفريل
    ماي
    جوان
    جويلية
    أوت
    سبتمبر
    أكتوبر
    نوفمبر
    ديسمبر
