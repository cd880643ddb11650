import { basePreset } from "specproof";

/** The reference implementation: digits count three times and once in turn, from the left. */
function checkDigit(serial) {
  const sum = [...serial].reduce((total, digit, index) => total + digit * (index % 2 ? 1 : 3), 0);
  return (10 - (sum % 10)) % 10;
}

/** @type {import("specproof").Runner} */
const numberParcel = {
  inputs: { parcel: { kind: "json", required: true } },
  mainInput: "parcel",
  outputs: ["tracking"],
  run({ parcel }) {
    const serial = parcel?.serial;
    if (typeof serial !== "string" || !/^\d{7}$/.test(serial)) {
      throw new Error("A serial is a string of seven digits.");
    }
    return { tracking: `P${serial}${checkDigit(serial)}` };
  },
};

/** @type {import("specproof").Format} */
const trackingNumber = {
  noun: "a tracking number",
  check(text) {
    if (!/^P\d{8}$/.test(text)) return "it must be P and eight digits";
    const digit = checkDigit(text.slice(1, 8));
    return text.endsWith(String(digit)) ? undefined : `its check digit must be ${digit}`;
  },
};

/** @type {import("specproof").Preset} */
export const parcelPreset = {
  ...basePreset,
  runners: { "number-parcel": numberParcel },
  formats: { "tracking-number": trackingNumber },
  conventions(inquiry) {
    const label = inquiry.spec.data.resolved("api/parcels/definitions/label.yaml");
    // An example that has a tracking number is a label, with no need to say so.
    const isLabel = ({ value }) => (label && value?.tracking ? [{ schema: label }] : undefined);
    const common = basePreset.conventions(inquiry);
    return { ...common, cues: [...common.cues, isLabel] };
  },
};
