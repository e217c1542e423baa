<!-- @component Each reading option that the file's format has, as guessed or as chosen. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import type { ReadingSettings } from '../../shared/settings/settings';
  import { TABLE_FORMATS, type ReadingReport } from '../../shared/table/source-table';
  import CodeList from '../components/CodeList.svelte';
  import Field from '../components/Field.svelte';
  import NumberInput from '../components/NumberInput.svelte';
  import Select from '../components/Select.svelte';
  import Tick from '../components/Tick.svelte';
  import { DECIMAL_MARKS, DELIMITERS, ENCODINGS, including } from './reading-choices';

  const CHOICES = {
    encoding: { label: 'Alphabet (encoding)', name: 'the encoding', options: ENCODINGS },
    delimiter: { label: 'Column separator', name: 'the separator', options: DELIMITERS },
    decimal: { label: 'Decimal mark', name: 'the decimal mark', options: DECIMAL_MARKS },
    hidden: {
      label: 'Hidden rows and columns',
      name: 'what is hidden',
      options: { use: 'Use them', skip: 'Skip them' },
    },
  };

  interface Props {
    report: ReadingReport;
    chosen: ReadingSettings;
    onchange: (change: ReadingSettings) => void;
  }

  const { report, chosen, onchange }: Props = $props();

  const isText = $derived(report.format === 'text');
  const inForce = $derived({ ...report, ...chosen });
  const { sheet, headerRow } = $derived(inForce);

  const origin = (
    option: keyof ReadingSettings,
    name: string,
  ): Partial<ComponentProps<typeof Field>> => ({
    badge: option === 'missing' ? 'usual' : 'guessed',
    reset: chosen[option] !== undefined && [name, () => onchange({ [option]: undefined })],
  });
</script>

{#snippet choice(option: keyof typeof CHOICES)}
  {@const { label, name, options } = CHOICES[option]}
  {@const value = inForce[option] ?? undefined}
  <Field {label} {...origin(option, name)}>
    <Select
      {value}
      options={including(options, value)}
      onchange={(value) => onchange({ [option]: value })}
    />
  </Field>
{/snippet}

<p class="hint">{TABLE_FORMATS[report.format].name}. If something looks wrong, change it here.</p>

{#if report.sheets.length > 0}
  <Field label="Sheet" {...origin('sheet', 'the sheet')}>
    <Select
      options={Object.fromEntries(report.sheets.map((name, index) => [`sheet ${index}`, name]))}
      value={sheet === null ? undefined : `sheet ${report.sheets.indexOf(sheet)}`}
      onchange={(key) =>
        onchange({
          sheet: report.sheets[Number(key.split(' ')[1])],
          headerRow: undefined,
          skipRows: undefined,
        })}
    />
  </Field>
{/if}

{#if isText || inForce.encoding}{@render choice('encoding')}{/if}
{#if isText}{@render choice('delimiter')}{/if}
{#if inForce.decimal}{@render choice('decimal')}{/if}

{#if isText || report.sheets.length > 0}
  <Field label="Names are in {isText ? 'line' : 'row'}" {...origin('headerRow', 'the header row')}>
    <div class="row spread">
      <NumberInput
        min={1}
        disabled={headerRow === 0}
        value={headerRow || undefined}
        onchange={(headerRow) => onchange({ headerRow })}
        onclear={() => onchange({ headerRow: undefined })}
      />
      <Tick checked={headerRow === 0} onchange={(isOn) => onchange({ headerRow: isOn ? 0 : 1 })}>
        No column names
      </Tick>
    </div>
  </Field>
  {#if headerRow !== 0}
    <Field label="Skip rows below" {...origin('skipRows', 'the rows to skip')}>
      <NumberInput
        min={0}
        value={inForce.skipRows ?? 0}
        onchange={(skipRows) => onchange({ skipRows })}
        onclear={() => onchange({ skipRows: undefined })}
      />
    </Field>
  {/if}
{/if}

{#if inForce.hidden}{@render choice('hidden')}{/if}

<Field
  label="Cells that mean missing"
  hint="Empty cells are always missing."
  {...origin('missing', 'the missing codes')}
>
  <CodeList codes={inForce.missing} onchange={(missing) => onchange({ missing })} />
</Field>
