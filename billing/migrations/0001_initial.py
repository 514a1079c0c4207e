import billing.models.uploads
import django.core.validators
import django.db.models.functions.datetime
import regulator.core.fields
import regulator.core.models.jurisdictions
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='Account',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('entered_at', models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False)),
                ('name', models.CharField(blank=True, max_length=200, verbose_name='name on the bill')),
                ('capacity', regulator.core.fields.ExactField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(999999999)], verbose_name='capacity')),
                ('exempt_capacity', regulator.core.fields.ExactField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(999999999)], verbose_name='exempt capacity')),
                ('inverter_kw', regulator.core.fields.ExactField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(999999999)], verbose_name='inverter capacity (kW)')),
                ('number', models.CharField(max_length=40, verbose_name='account number')),
                ('governorate', models.CharField(blank=True, max_length=80, verbose_name='governorate')),
                ('connected_date', models.DateField(blank=True, null=True, verbose_name='connected on')),
                ('closed_date', models.DateField(blank=True, null=True, verbose_name='closed on')),
                ('inverter_phases', models.PositiveSmallIntegerField(blank=True, null=True, verbose_name='inverter phases')),
                ('inverter_amps', regulator.core.fields.ExactField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(999999999)], verbose_name='inverter current (A)')),
                ('voltage_kv', regulator.core.fields.ExactField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(999999999)], verbose_name='supply voltage (kV)')),
                ('load_kw', regulator.core.fields.ExactField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(999999999)], verbose_name='load (kW)')),
                ('stars', models.PositiveSmallIntegerField(blank=True, null=True, verbose_name='hotel stars')),
                ('activity', models.CharField(blank=True, max_length=60, verbose_name='activity')),
                ('certified', models.BooleanField(blank=True, null=True, verbose_name='activity certified')),
                ('meter_shared_services', models.BooleanField(blank=True, null=True, verbose_name='service meter')),
                ('meter_temporary', models.BooleanField(blank=True, null=True, verbose_name='temporary meter')),
                ('meter_disconnected', models.BooleanField(blank=True, null=True, verbose_name='disconnected')),
                ('bears_late_interest', models.BooleanField(default=False, verbose_name='late payment bears interest')),
            ],
            options={
                'verbose_name': 'account',
                'verbose_name_plural': 'accounts',
            },
        ),
        migrations.CreateModel(
            name='Basis',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('digest', models.CharField(max_length=64, unique=True)),
                ('subsidies', models.CharField(blank=True, max_length=300)),
                ('is_assumed', models.BooleanField()),
                ('content', models.JSONField()),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='Bill',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('year', models.PositiveSmallIntegerField(verbose_name='year')),
                ('sequence', models.PositiveBigIntegerField(verbose_name='number in the year')),
                ('kind', models.CharField(choices=[('bill', 'Bill'), ('reversal', 'Reversal')], max_length=8, verbose_name='kind')),
                ('revision', models.PositiveSmallIntegerField()),
                ('issued_at', models.DateTimeField(verbose_name='issued at')),
                ('month', models.DateField(verbose_name='month')),
                ('start_date', models.DateField(verbose_name='first day')),
                ('end_date', models.DateField(verbose_name='last day')),
                ('name', models.CharField(blank=True, max_length=200, verbose_name='name on the bill')),
                ('governorate', models.CharField(blank=True, max_length=80, verbose_name='governorate')),
                ('quantity', regulator.core.fields.ExactField(verbose_name='quantity')),
                ('total', models.BigIntegerField(verbose_name='total')),
                ('subsidy', models.BigIntegerField(verbose_name='subsidy')),
                ('surplus', regulator.core.fields.ExactField(null=True, verbose_name='surplus carried forward')),
                ('is_vacant', models.BooleanField(verbose_name='subsidy frozen for vacancy')),
                ('measures', models.TextField(blank=True)),
                ('lines', models.TextField()),
            ],
            options={
                'verbose_name': 'bill',
                'verbose_name_plural': 'bills',
            },
        ),
        migrations.CreateModel(
            name='Chunk',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('first_account', models.BigIntegerField()),
                ('last_account', models.BigIntegerField()),
                ('state', models.CharField(choices=[('pending', 'Pending'), ('drafted', 'Drafted'), ('changed', 'Changed'), ('issued', 'Issued')], default='pending', max_length=8)),
                ('summary', models.JSONField(default=dict)),
                ('draft_digest', models.CharField(blank=True, max_length=64)),
                ('seals', models.BinaryField(default=b'')),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='ColumnMapping',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.SlugField(max_length=40, unique=True, verbose_name='code')),
                ('name', models.CharField(max_length=200, verbose_name='name')),
                ('is_recognised', models.BooleanField(default=False, help_text='Used without being named, for any file that has all these columns.', verbose_name='recognised by its headings')),
                ('account_column', models.CharField(blank=True, max_length=100, verbose_name='account number')),
                ('start_column', models.CharField(blank=True, help_text='A date, with or without the time.', max_length=100, verbose_name='start of the interval')),
                ('start_time_column', models.CharField(blank=True, max_length=100, verbose_name='time of the start')),
                ('end_column', models.CharField(blank=True, help_text='A date, with or without the time.', max_length=100, verbose_name='end of the interval')),
                ('end_time_column', models.CharField(blank=True, max_length=100, verbose_name='time of the end')),
                ('quantity_column', models.CharField(blank=True, max_length=100, verbose_name='quantity')),
                ('exported_column', models.CharField(blank=True, max_length=100, verbose_name='exported')),
                ('kvarh_column', models.CharField(blank=True, max_length=100, verbose_name='reactive energy')),
                ('register_column', models.CharField(blank=True, help_text="Says what each row's quantity measures.", max_length=100, verbose_name='register')),
                ('unit', models.CharField(choices=[('kwh', 'Energy in kWh, or a volume'), ('wh', 'Energy in Wh'), ('kw', 'Mean power in kW')], default='kwh', max_length=4, verbose_name='unit')),
                ('blank_is_zero', models.BooleanField(default=False, help_text='Otherwise it is missing.', verbose_name='an empty quantity is zero')),
                ('minutes', models.PositiveSmallIntegerField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(60)], verbose_name='minutes in an interval')),
                ('time_zone', models.CharField(blank=True, help_text='For a file that is not in local time, such as UTC.', max_length=64, validators=[regulator.core.models.jurisdictions.validate_time_zone], verbose_name='time zone')),
            ],
            options={
                'verbose_name': 'column mapping',
                'verbose_name_plural': 'column mappings',
                'ordering': ['code'],
            },
        ),
        migrations.CreateModel(
            name='Counter',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('year', models.PositiveSmallIntegerField()),
                ('last', models.PositiveBigIntegerField(default=0)),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='Delivery',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('recorded_at', models.DateTimeField(verbose_name='recorded at')),
                ('delivered_date', models.DateField(verbose_name='delivered on')),
            ],
            options={
                'verbose_name': 'delivery',
                'verbose_name_plural': 'deliveries',
            },
        ),
        migrations.CreateModel(
            name='Discount',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('percent', regulator.core.fields.ExactField(verbose_name='percentage')),
                ('start_date', models.DateField(verbose_name='first day')),
                ('end_date', models.DateField(blank=True, null=True, verbose_name='last day')),
                ('grounds', models.TextField(verbose_name='grounds')),
                ('state', models.CharField(choices=[('proposed', 'Awaiting approval'), ('approved', 'Approved'), ('rejected', 'Rejected')], db_index=True, default='proposed', max_length=8, verbose_name='state')),
                ('proposed_at', models.DateTimeField(verbose_name='proposed at')),
                ('decided_at', models.DateTimeField(null=True, verbose_name='decided at')),
                ('reason', models.TextField(blank=True, verbose_name='reason for the decision')),
                ('stopped_date', models.DateField(null=True, verbose_name='stopped after')),
            ],
            options={
                'verbose_name': 'discount',
                'verbose_name_plural': 'discounts',
                'permissions': [('decide_discount', 'Can approve or reject discounts')],
            },
        ),
        migrations.CreateModel(
            name='Finding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('verdict', models.CharField(choices=[('fails', 'Not met'), ('unknown', 'Cannot be checked')], db_index=True, max_length=8, verbose_name='result')),
                ('missing', models.CharField(blank=True, max_length=300, verbose_name='missing facts')),
                ('checked_date', models.DateField(verbose_name='as on')),
            ],
            options={
                'verbose_name': 'category finding',
                'verbose_name_plural': 'category findings',
            },
        ),
        migrations.CreateModel(
            name='Holding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('entered_at', models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False)),
                ('start_date', models.DateField(verbose_name='first day')),
                ('end_date', models.DateField(blank=True, null=True, verbose_name='last day')),
                ('value', regulator.core.fields.ExactField(blank=True, help_text='For an entitlement that takes one, such as a percentage.', null=True, verbose_name='value')),
            ],
            options={
                'verbose_name': 'entitlement held',
                'verbose_name_plural': 'entitlements held',
            },
        ),
        migrations.CreateModel(
            name='Import',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('accounts', 'Accounts'), ('people', 'People'), ('readings', 'Readings'), ('intervals', 'Interval data'), ('payments', 'Payments')], max_length=12, verbose_name='kind')),
                ('name', models.CharField(max_length=255, verbose_name='file')),
                ('file', models.FileField(max_length=400, upload_to=billing.models.uploads._in_own_folder)),
                ('options', models.JSONField(default=dict)),
                ('created_at', models.DateTimeField(auto_now_add=True, verbose_name='sent at')),
                ('state', models.CharField(choices=[('working', 'In progress'), ('previewed', 'Awaiting confirmation'), ('imported', 'Imported'), ('refused', 'Refused')], default='working', max_length=12, verbose_name='state')),
                ('error', models.TextField(blank=True)),
                ('outcome', models.JSONField(null=True)),
                ('rejected', models.FileField(blank=True, max_length=400, upload_to=billing.models.uploads._in_own_folder)),
                ('flagged', models.FileField(blank=True, max_length=400, upload_to=billing.models.uploads._in_own_folder)),
            ],
            options={
                'verbose_name': 'import',
                'verbose_name_plural': 'imports',
            },
        ),
        migrations.CreateModel(
            name='InstalmentFactors',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('recorded_at', models.DateTimeField(verbose_name='recorded at')),
                ('year', models.PositiveSmallIntegerField(verbose_name='year')),
                ('count', models.PositiveSmallIntegerField(verbose_name='number of instalments (n)')),
                ('price_factor', regulator.core.fields.ExactField(verbose_name='expected change in prices (xi)')),
                ('use_factor', regulator.core.fields.ExactField(verbose_name='expected change in consumption (xc)')),
            ],
            options={
                'verbose_name': 'instalment factors',
                'verbose_name_plural': 'instalment factors',
            },
        ),
        migrations.CreateModel(
            name='MappedRegister',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('label', models.CharField(max_length=100, verbose_name='name in the file')),
                ('measure', models.CharField(blank=True, help_text='quantity, exported, kvarh or the code of a time band. Empty to pass it over.', max_length=40, validators=[django.core.validators.RegexValidator('^[a-z][a-z0-9_]*\\Z', 'Use small Latin letters, digits and underscores.')], verbose_name='measure')),
            ],
            options={
                'verbose_name': 'meter register',
                'verbose_name_plural': 'meter registers',
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='OneOffCharge',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('recorded_at', models.DateTimeField(verbose_name='recorded at')),
                ('amount', models.BigIntegerField(verbose_name='amount')),
                ('note', models.CharField(blank=True, db_default='', default='', max_length=300, verbose_name='note')),
                ('kind', models.CharField(choices=[('fee', 'Fee set by law'), ('cost', "Licensee's cost"), ('interest', 'Late interest')], max_length=8, verbose_name='kind')),
                ('charged_date', models.DateField(verbose_name='charged on')),
            ],
            options={
                'verbose_name': 'one-off charge',
                'verbose_name_plural': 'one-off charges',
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='PastStanding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('entered_at', models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False)),
                ('name', models.CharField(blank=True, max_length=200, verbose_name='name on the bill')),
                ('capacity', regulator.core.fields.ExactField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(999999999)], verbose_name='capacity')),
                ('exempt_capacity', regulator.core.fields.ExactField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(999999999)], verbose_name='exempt capacity')),
                ('inverter_kw', regulator.core.fields.ExactField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(999999999)], verbose_name='inverter capacity (kW)')),
                ('end_date', models.DateField(verbose_name='last day')),
            ],
            options={
                'verbose_name': 'earlier standing',
                'verbose_name_plural': 'earlier standings',
            },
        ),
        migrations.CreateModel(
            name='Payment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('recorded_at', models.DateTimeField(verbose_name='recorded at')),
                ('amount', models.BigIntegerField(verbose_name='amount')),
                ('note', models.CharField(blank=True, db_default='', default='', max_length=300, verbose_name='note')),
                ('reference', models.CharField(max_length=80, verbose_name='reference')),
                ('paid_date', models.DateField(verbose_name='paid on')),
            ],
            options={
                'verbose_name': 'payment',
                'verbose_name_plural': 'payments',
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Person',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('entered_at', models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False)),
                ('national_number', models.CharField(max_length=40, verbose_name='national number')),
                ('name', models.CharField(blank=True, max_length=200, verbose_name='name')),
                ('phone', models.CharField(blank=True, max_length=32, verbose_name='phone')),
                ('email', models.EmailField(blank=True, max_length=254, verbose_name='e-mail')),
                ('governorate', models.CharField(blank=True, max_length=80, verbose_name='governorate')),
                ('family_number', models.CharField(blank=True, max_length=40, verbose_name='family book number')),
                ('status', models.CharField(blank=True, max_length=60, verbose_name='civil status')),
                ('head_of_family', models.BooleanField(blank=True, null=True, verbose_name='head of family')),
                ('family_linked', models.BooleanField(blank=True, null=True, verbose_name='family link registered')),
                ('national_aid', models.BooleanField(blank=True, null=True, verbose_name='receives national aid')),
                ('refugee_listed', models.BooleanField(blank=True, null=True, verbose_name='on the refugee list')),
                ('protected_customer', models.BooleanField(blank=True, null=True, verbose_name='protected customer')),
                ('wives', models.PositiveSmallIntegerField(blank=True, null=True, verbose_name='wives')),
                ('hired_date', models.DateField(blank=True, null=True, verbose_name='hired by a utility on')),
                ('household_income', regulator.core.fields.ExactField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(999999999)], verbose_name='monthly household income')),
                ('household_size', models.PositiveSmallIntegerField(blank=True, null=True, verbose_name='household size')),
            ],
            options={
                'verbose_name': 'person',
                'verbose_name_plural': 'people',
            },
        ),
        migrations.CreateModel(
            name='Reading',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('entered_at', models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False)),
                ('start_date', models.DateField(verbose_name='first day')),
                ('end_date', models.DateField(verbose_name='last day')),
                ('quantity', regulator.core.fields.ExactField(verbose_name='quantity')),
                ('measures', models.JSONField(blank=True, null=True, verbose_name='other measures')),
                ('previous', regulator.core.fields.ExactField(blank=True, null=True, verbose_name='previous index')),
                ('current', regulator.core.fields.ExactField(blank=True, null=True, verbose_name='current index')),
                ('multiplier', regulator.core.fields.ExactField(blank=True, null=True, verbose_name='multiplier')),
                ('is_estimated', models.BooleanField(db_default=False, default=False, verbose_name='estimated')),
                ('flags', models.CharField(blank=True, db_default='', default='', max_length=80, verbose_name='warnings')),
                ('registers', models.JSONField(blank=True, null=True, verbose_name='totals by register')),
                ('replaced_at', models.DateTimeField(editable=False, null=True, verbose_name='replaced at')),
            ],
            options={
                'verbose_name': 'reading',
                'verbose_name_plural': 'readings',
            },
        ),
        migrations.CreateModel(
            name='Run',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('month', models.DateField(verbose_name='month')),
                ('state', models.CharField(choices=[('drafting', 'Being computed'), ('draft', 'Awaiting review'), ('issuing', 'Being issued'), ('issued', 'Issued')], default='drafting', max_length=12, verbose_name='state')),
                ('created_at', models.DateTimeField(verbose_name='started at')),
                ('issued_at', models.DateTimeField(null=True, verbose_name='issued at')),
                ('accepts_assumed', models.BooleanField(default=False, verbose_name='assumed figures accepted')),
                ('summary', models.JSONField(default=dict)),
            ],
            options={
                'verbose_name': 'bill run',
                'verbose_name_plural': 'bill runs',
                'permissions': [('issue_run', 'Can issue bill runs')],
            },
        ),
        migrations.CreateModel(
            name='RunItem',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('refused', 'Refused'), ('corrected', 'Corrected'), ('unread', 'No reading')], max_length=12, verbose_name='kind')),
                ('end_date', models.DateField(null=True, verbose_name='last day')),
                ('old_total', models.BigIntegerField(null=True, verbose_name='billed')),
                ('new_total', models.BigIntegerField(null=True, verbose_name='now due')),
                ('refusal', models.JSONField(null=True)),
            ],
            options={
                'verbose_name': 'account to review',
                'verbose_name_plural': 'accounts to review',
            },
        ),
        migrations.CreateModel(
            name='Study',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('first_date', models.DateField(null=True, verbose_name='first day')),
                ('last_date', models.DateField(null=True, verbose_name='last day')),
                ('file_name', models.CharField(blank=True, max_length=255, verbose_name='file')),
                ('ignores_dates', models.BooleanField(default=True, verbose_name='as if the drafts had applied throughout')),
                ('created_at', models.DateTimeField(auto_now_add=True, verbose_name='started at')),
                ('digests', models.JSONField(default=dict)),
                ('result', models.JSONField(default=dict)),
            ],
            options={
                'verbose_name': 'impact study',
                'verbose_name_plural': 'impact studies',
                'permissions': [('list_affected_bills', 'Can list the issued bills that law affects')],
            },
        ),
        migrations.CreateModel(
            name='SupplyCut',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('power_factor', regulator.core.fields.ExactField(verbose_name='power factor')),
                ('grounds', models.TextField(verbose_name='grounds')),
                ('state', models.CharField(choices=[('requested', 'Awaiting the regulator'), ('approved', 'Approved'), ('rejected', 'Rejected'), ('cut', 'Supply is cut'), ('restored', 'Supply restored'), ('withdrawn', 'Withdrawn')], default='requested', max_length=12, verbose_name='state')),
                ('requested_at', models.DateTimeField(verbose_name='requested at')),
                ('decided_at', models.DateTimeField(null=True, verbose_name='decided at')),
                ('decision', models.TextField(blank=True, verbose_name='reasons for the decision')),
                ('cut_date', models.DateField(null=True, verbose_name='cut on')),
                ('restored_date', models.DateField(null=True, verbose_name='restored on')),
            ],
            options={
                'verbose_name': 'supply cut',
                'verbose_name_plural': 'supply cuts',
                'permissions': [('decide_supplycut', 'Can decide on supply cuts')],
            },
        ),
    ]
