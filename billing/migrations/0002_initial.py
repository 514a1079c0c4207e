import django.db.models.deletion
import django.db.models.expressions
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('billing', '0001_initial'),
        ('core', '0001_initial'),
        ('tariffs', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name='account',
            name='category',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.category', verbose_name='category'),
        ),
        migrations.AddField(
            model_name='account',
            name='licensee',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='accounts', to='core.licensee', verbose_name='licensee'),
        ),
        migrations.AddField(
            model_name='basis',
            name='category',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.category'),
        ),
        migrations.AddField(
            model_name='bill',
            name='account',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='bills', to='billing.account', verbose_name='account'),
        ),
        migrations.AddField(
            model_name='bill',
            name='basis',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='billing.basis'),
        ),
        migrations.AddField(
            model_name='bill',
            name='licensee',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.licensee', verbose_name='licensee'),
        ),
        migrations.AddField(
            model_name='bill',
            name='reverses',
            field=models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='reversals', related_query_name='reversal', to='billing.bill', verbose_name='reverses'),
        ),
        migrations.AddField(
            model_name='bill',
            name='chunk',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='bills', to='billing.chunk'),
        ),
        migrations.AddField(
            model_name='columnmapping',
            name='jurisdiction',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.jurisdiction', verbose_name='jurisdiction'),
        ),
        migrations.AddField(
            model_name='counter',
            name='licensee',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.licensee'),
        ),
        migrations.AddField(
            model_name='delivery',
            name='bill',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='billing.bill', verbose_name='bill'),
        ),
        migrations.AddField(
            model_name='delivery',
            name='licensee',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.licensee', verbose_name='licensee'),
        ),
        migrations.AddField(
            model_name='delivery',
            name='recorded_by',
            field=models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='recorded by'),
        ),
        migrations.AddField(
            model_name='discount',
            name='account',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='discounts', to='billing.account', verbose_name='account'),
        ),
        migrations.AddField(
            model_name='discount',
            name='decided_by',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='decided by'),
        ),
        migrations.AddField(
            model_name='discount',
            name='entitlement',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.entitlement', verbose_name='kind of discount'),
        ),
        migrations.AddField(
            model_name='discount',
            name='proposed_by',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='proposed by'),
        ),
        migrations.AddField(
            model_name='finding',
            name='account',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='billing.account', verbose_name='account'),
        ),
        migrations.AddField(
            model_name='finding',
            name='category',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='tariffs.category', verbose_name='category'),
        ),
        migrations.AddField(
            model_name='finding',
            name='condition',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='tariffs.condition', verbose_name='condition'),
        ),
        migrations.AddField(
            model_name='finding',
            name='licensee',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='core.licensee', verbose_name='licensee'),
        ),
        migrations.AddField(
            model_name='holding',
            name='account',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='holdings', to='billing.account', verbose_name='account'),
        ),
        migrations.AddField(
            model_name='holding',
            name='entitlement',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.entitlement', verbose_name='entitlement'),
        ),
        migrations.AddField(
            model_name='import',
            name='created_by',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='import',
            name='job',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='core.job'),
        ),
        migrations.AddField(
            model_name='import',
            name='jurisdiction',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.jurisdiction'),
        ),
        migrations.AddField(
            model_name='instalmentfactors',
            name='jurisdiction',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.jurisdiction', verbose_name='jurisdiction'),
        ),
        migrations.AddField(
            model_name='instalmentfactors',
            name='licensee',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.licensee', verbose_name='licensee'),
        ),
        migrations.AddField(
            model_name='instalmentfactors',
            name='recorded_by',
            field=models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='recorded by'),
        ),
        migrations.AddField(
            model_name='mappedregister',
            name='mapping',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='registers', to='billing.columnmapping', verbose_name='column mapping'),
        ),
        migrations.AddField(
            model_name='oneoffcharge',
            name='account',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='charges', to='billing.account', verbose_name='account'),
        ),
        migrations.AddField(
            model_name='oneoffcharge',
            name='fee',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.parametervalue', verbose_name='fee'),
        ),
        migrations.AddField(
            model_name='oneoffcharge',
            name='recorded_by',
            field=models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='recorded by'),
        ),
        migrations.AddField(
            model_name='oneoffcharge',
            name='reverses',
            field=models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='reversals', related_query_name='reversal', to='billing.oneoffcharge', verbose_name='reverses'),
        ),
        migrations.AddField(
            model_name='paststanding',
            name='account',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='past', to='billing.account', verbose_name='account'),
        ),
        migrations.AddField(
            model_name='paststanding',
            name='category',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.category', verbose_name='category'),
        ),
        migrations.AddField(
            model_name='payment',
            name='account',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='payments', to='billing.account', verbose_name='account'),
        ),
        migrations.AddField(
            model_name='payment',
            name='licensee',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.licensee', verbose_name='licensee'),
        ),
        migrations.AddField(
            model_name='payment',
            name='recorded_by',
            field=models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='recorded by'),
        ),
        migrations.AddField(
            model_name='payment',
            name='reverses',
            field=models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='reversals', related_query_name='reversal', to='billing.payment', verbose_name='reverses'),
        ),
        migrations.AddField(
            model_name='person',
            name='jurisdiction',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.jurisdiction', verbose_name='jurisdiction'),
        ),
        migrations.AddField(
            model_name='paststanding',
            name='holder',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='%(class)ss', to='billing.person', verbose_name='holder'),
        ),
        migrations.AddField(
            model_name='holding',
            name='beneficiary',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='holdings', to='billing.person', verbose_name='beneficiary'),
        ),
        migrations.AddField(
            model_name='account',
            name='holder',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='%(class)ss', to='billing.person', verbose_name='holder'),
        ),
        migrations.AddField(
            model_name='reading',
            name='account',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='readings', to='billing.account', verbose_name='account'),
        ),
        migrations.AddField(
            model_name='bill',
            name='reading',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='bills', to='billing.reading', verbose_name='reading'),
        ),
        migrations.AddField(
            model_name='run',
            name='account',
            field=models.ForeignKey(help_text='Set when the run corrects the bills of one account.', null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='billing.account', verbose_name='account'),
        ),
        migrations.AddField(
            model_name='run',
            name='created_by',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='started by'),
        ),
        migrations.AddField(
            model_name='run',
            name='issued_by',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='issued by'),
        ),
        migrations.AddField(
            model_name='run',
            name='jurisdiction',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.jurisdiction', verbose_name='jurisdiction'),
        ),
        migrations.AddField(
            model_name='delivery',
            name='run',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='billing.run', verbose_name='bill run'),
        ),
        migrations.AddField(
            model_name='chunk',
            name='run',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='chunks', to='billing.run'),
        ),
        migrations.AddField(
            model_name='runitem',
            name='account',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='billing.account', verbose_name='account'),
        ),
        migrations.AddField(
            model_name='runitem',
            name='chunk',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='items', to='billing.chunk'),
        ),
        migrations.AddField(
            model_name='study',
            name='created_by',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='started by'),
        ),
        migrations.AddField(
            model_name='study',
            name='job',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='core.job'),
        ),
        migrations.AddField(
            model_name='study',
            name='jurisdiction',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.jurisdiction', verbose_name='jurisdiction'),
        ),
        migrations.AddField(
            model_name='study',
            name='values',
            field=models.ManyToManyField(related_name='studies', to='tariffs.parametervalue', verbose_name='parameter values'),
        ),
        migrations.AddField(
            model_name='study',
            name='versions',
            field=models.ManyToManyField(related_name='studies', to='tariffs.version', verbose_name='drafts'),
        ),
        migrations.AddField(
            model_name='supplycut',
            name='account',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='supply_cuts', to='billing.account', verbose_name='account'),
        ),
        migrations.AddField(
            model_name='supplycut',
            name='charge',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.charge'),
        ),
        migrations.AddField(
            model_name='supplycut',
            name='decided_by',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='decided by'),
        ),
        migrations.AddField(
            model_name='supplycut',
            name='reading',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='billing.reading', verbose_name='reading'),
        ),
        migrations.AddField(
            model_name='supplycut',
            name='requested_by',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='requested by'),
        ),
        migrations.AddConstraint(
            model_name='counter',
            constraint=models.UniqueConstraint(fields=('licensee', 'year'), name='one_counter'),
        ),
        migrations.AddConstraint(
            model_name='discount',
            constraint=models.CheckConstraint(condition=models.Q(('end_date__isnull', True), ('end_date__gte', models.F('start_date')), _connector='OR'), name='discount_ends_after_it_starts'),
        ),
        migrations.AddConstraint(
            model_name='discount',
            constraint=models.CheckConstraint(condition=models.Q(('decided_by__isnull', True), models.Q(('decided_by', models.F('proposed_by')), _negated=True), _connector='OR'), name='discount_has_four_eyes'),
        ),
        migrations.AddConstraint(
            model_name='instalmentfactors',
            constraint=models.CheckConstraint(condition=models.Q(('count__gt', 0)), name='some_instalments'),
        ),
        migrations.AddConstraint(
            model_name='mappedregister',
            constraint=models.UniqueConstraint(fields=('mapping', 'label'), name='register_label'),
        ),
        migrations.AddConstraint(
            model_name='oneoffcharge',
            constraint=models.UniqueConstraint(condition=models.Q(('reverses__isnull', False)), fields=('reverses',), name='one_reversal_a_oneoffcharge'),
        ),
        migrations.AddConstraint(
            model_name='oneoffcharge',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('fee__isnull', False), ('kind', 'fee')), models.Q(models.Q(('kind', 'fee'), _negated=True), ('fee__isnull', True)), _connector='OR'), name='a_fee_cites_its_law'),
        ),
        migrations.AddConstraint(
            model_name='oneoffcharge',
            constraint=models.CheckConstraint(condition=models.Q(('kind', 'interest'), models.Q(('amount__gt', 0), ('reverses__isnull', True)), models.Q(('amount__lt', 0), ('reverses__isnull', False)), _connector='OR'), name='only_a_reversed_charge_is_negative'),
        ),
        migrations.AddIndex(
            model_name='payment',
            index=models.Index(fields=['account', 'paid_date'], name='billing_pay_account_a4d481_idx'),
        ),
        migrations.AddIndex(
            model_name='payment',
            index=models.Index(fields=['licensee', 'id'], name='billing_pay_license_786147_idx'),
        ),
        migrations.AddConstraint(
            model_name='payment',
            constraint=models.UniqueConstraint(condition=models.Q(('reverses__isnull', False)), fields=('reverses',), name='one_reversal_a_payment'),
        ),
        migrations.AddConstraint(
            model_name='payment',
            constraint=models.UniqueConstraint(condition=models.Q(('reverses__isnull', True)), fields=('reference', 'licensee'), name='payment_reference'),
        ),
        migrations.AddConstraint(
            model_name='payment',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('amount__gt', 0), ('reverses__isnull', True)), models.Q(('amount__lt', 0), ('reverses__isnull', False)), _connector='OR'), name='only_a_reversed_payment_is_negative'),
        ),
        migrations.AddIndex(
            model_name='person',
            index=models.Index(fields=['name'], name='person_name', opclasses=['varchar_pattern_ops']),
        ),
        migrations.AddConstraint(
            model_name='person',
            constraint=models.UniqueConstraint(fields=('national_number', 'jurisdiction'), name='national_number_in_jurisdiction'),
        ),
        migrations.AddConstraint(
            model_name='paststanding',
            constraint=models.UniqueConstraint(fields=('account', 'end_date'), name='one_standing_a_day'),
        ),
        migrations.AddConstraint(
            model_name='holding',
            constraint=models.CheckConstraint(condition=models.Q(('end_date__isnull', True), ('end_date__gte', models.F('start_date')), _connector='OR'), name='holding_ends_after_it_starts', violation_error_message='The last day is before the first.'),
        ),
        migrations.AddIndex(
            model_name='account',
            index=models.Index(fields=['name'], name='account_name', opclasses=['varchar_pattern_ops']),
        ),
        migrations.AddConstraint(
            model_name='account',
            constraint=models.UniqueConstraint(fields=('number', 'licensee'), name='account_number'),
        ),
        migrations.AddIndex(
            model_name='reading',
            index=models.Index(fields=['account', 'end_date'], name='billing_rea_account_9da331_idx'),
        ),
        migrations.AddIndex(
            model_name='reading',
            index=models.Index(condition=models.Q(('measures__isnull', False)), fields=['account'], name='reading_has_measures'),
        ),
        migrations.AddIndex(
            model_name='reading',
            index=models.Index(condition=models.Q(('replaced_at__isnull', False)), fields=['account'], name='reading_replaced'),
        ),
        migrations.AddIndex(
            model_name='reading',
            index=models.Index(condition=models.Q(('flags', ''), _negated=True), fields=['id'], name='reading_flagged'),
        ),
        migrations.AddIndex(
            model_name='reading',
            index=models.Index(condition=models.Q(('is_estimated', True)), fields=['id'], name='reading_estimated'),
        ),
        migrations.AddConstraint(
            model_name='reading',
            constraint=models.CheckConstraint(condition=models.Q(('end_date__gte', models.F('start_date'))), name='reading_ends_after_it_starts', violation_error_message='The last day is before the first.'),
        ),
        migrations.AddIndex(
            model_name='bill',
            index=models.Index(fields=['account', 'end_date'], name='billing_bil_account_20ba42_idx'),
        ),
        migrations.AddIndex(
            model_name='bill',
            index=models.Index(fields=['month', 'licensee'], name='billing_bil_month_f318a6_idx'),
        ),
        migrations.AddConstraint(
            model_name='bill',
            constraint=models.UniqueConstraint(fields=('licensee', 'year', 'sequence'), name='bill_number'),
        ),
        migrations.AddConstraint(
            model_name='bill',
            constraint=models.UniqueConstraint(fields=('reading', 'revision'), name='one_bill_a_reading'),
        ),
        migrations.AddConstraint(
            model_name='bill',
            constraint=models.UniqueConstraint(condition=models.Q(('reverses__isnull', False)), fields=('reverses',), name='one_reversal_a_bill'),
        ),
        migrations.AddConstraint(
            model_name='bill',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('kind', 'bill'), ('reverses__isnull', True), ('revision', django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(models.F('revision'), '/', models.Value(2)), '*', models.Value(2)))), models.Q(('kind', 'reversal'), ('reverses__isnull', False), ('revision', django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(models.F('revision'), '/', models.Value(2)), '*', models.Value(2)), '+', models.Value(1)))), _connector='OR'), name='bills_and_reversals_alternate'),
        ),
        migrations.AddConstraint(
            model_name='run',
            constraint=models.UniqueConstraint(condition=models.Q(models.Q(('state', 'issued'), _negated=True), ('account__isnull', True)), fields=('jurisdiction', 'month'), name='one_open_run_a_month'),
        ),
        migrations.AddConstraint(
            model_name='delivery',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('bill__isnull', False), ('run__isnull', True)), models.Q(('bill__isnull', True), ('run__isnull', False)), _connector='OR'), name='delivery_of_a_run_or_a_bill'),
        ),
        migrations.AddConstraint(
            model_name='chunk',
            constraint=models.UniqueConstraint(fields=('run', 'first_account'), name='chunk_start'),
        ),
        migrations.AddIndex(
            model_name='runitem',
            index=models.Index(fields=['chunk', 'kind'], name='billing_run_chunk_i_1549ac_idx'),
        ),
        migrations.AddConstraint(
            model_name='supplycut',
            constraint=models.UniqueConstraint(condition=models.Q(('state__in', ('requested', 'approved', 'cut'))), fields=('account',), name='one_open_supply_cut'),
        ),
        migrations.AddConstraint(
            model_name='supplycut',
            constraint=models.CheckConstraint(condition=models.Q(('cut_date__isnull', True), ('decided_at__isnull', False), _connector='OR'), name='no_supply_cut_without_a_decision'),
        ),
    ]
