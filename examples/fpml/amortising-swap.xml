<?xml version="1.0" encoding="utf-8"?>
<!-- A made-up trade between made-up parties. The fund pays a fixed rate, and a fee. -->
<dataDocument xmlns="http://www.fpml.org/FpML-5/confirmation" fpmlVersion="5-12">
  <trade>
    <tradeHeader>
      <partyTradeIdentifier>
        <partyReference href="fund"/>
        <tradeId tradeIdScheme="urn:made-up:trade-id">4711</tradeId>
      </partyTradeIdentifier>
      <tradeDate>2026-01-13</tradeDate>
    </tradeHeader>
    <swap>
      <swapStream>
        <payerPartyReference href="fund"/>
        <receiverPartyReference href="bank"/>
        <calculationPeriodDates id="fixedDates">
          <effectiveDate>
            <unadjustedDate>2026-03-20</unadjustedDate>
            <dateAdjustments>
              <businessDayConvention>NONE</businessDayConvention>
            </dateAdjustments>
          </effectiveDate>
          <terminationDate>
            <unadjustedDate>2029-03-20</unadjustedDate>
            <dateAdjustments>
              <businessDayConvention>MODFOLLOWING</businessDayConvention>
              <businessCenters id="target">
                <businessCenter>EUTA</businessCenter>
              </businessCenters>
            </dateAdjustments>
          </terminationDate>
          <calculationPeriodDatesAdjustments>
            <businessDayConvention>MODFOLLOWING</businessDayConvention>
            <businessCentersReference href="target"/>
          </calculationPeriodDatesAdjustments>
          <calculationPeriodFrequency>
            <periodMultiplier>1</periodMultiplier>
            <period>Y</period>
            <rollConvention>20</rollConvention>
          </calculationPeriodFrequency>
        </calculationPeriodDates>
        <paymentDates>
          <calculationPeriodDatesReference href="fixedDates"/>
          <paymentFrequency>
            <periodMultiplier>1</periodMultiplier>
            <period>Y</period>
          </paymentFrequency>
          <payRelativeTo>CalculationPeriodEndDate</payRelativeTo>
          <paymentDatesAdjustments>
            <businessDayConvention>MODFOLLOWING</businessDayConvention>
            <businessCentersReference href="target"/>
          </paymentDatesAdjustments>
        </paymentDates>
        <calculationPeriodAmount>
          <calculation>
            <notionalSchedule>
              <notionalStepSchedule>
                <initialValue>12000000</initialValue>
                <step>
                  <stepDate>2028-03-20</stepDate>
                  <stepValue>8000000</stepValue>
                </step>
                <currency>EUR</currency>
              </notionalStepSchedule>
            </notionalSchedule>
            <fixedRateSchedule>
              <initialValue>0.0235</initialValue>
            </fixedRateSchedule>
            <dayCountFraction>30E/360</dayCountFraction>
          </calculation>
        </calculationPeriodAmount>
      </swapStream>
      <swapStream>
        <payerPartyReference href="bank"/>
        <receiverPartyReference href="fund"/>
        <calculationPeriodDates id="floatingDates">
          <effectiveDate>
            <unadjustedDate>2026-03-20</unadjustedDate>
            <dateAdjustments>
              <businessDayConvention>NONE</businessDayConvention>
            </dateAdjustments>
          </effectiveDate>
          <terminationDate>
            <unadjustedDate>2029-03-20</unadjustedDate>
            <dateAdjustments>
              <businessDayConvention>MODFOLLOWING</businessDayConvention>
              <businessCentersReference href="target"/>
            </dateAdjustments>
          </terminationDate>
          <calculationPeriodDatesAdjustments>
            <businessDayConvention>MODFOLLOWING</businessDayConvention>
            <businessCentersReference href="target"/>
          </calculationPeriodDatesAdjustments>
          <calculationPeriodFrequency>
            <periodMultiplier>6</periodMultiplier>
            <period>M</period>
            <rollConvention>20</rollConvention>
          </calculationPeriodFrequency>
        </calculationPeriodDates>
        <paymentDates>
          <calculationPeriodDatesReference href="floatingDates"/>
          <paymentFrequency>
            <periodMultiplier>6</periodMultiplier>
            <period>M</period>
          </paymentFrequency>
          <payRelativeTo>CalculationPeriodEndDate</payRelativeTo>
          <paymentDatesAdjustments>
            <businessDayConvention>MODFOLLOWING</businessDayConvention>
            <businessCentersReference href="target"/>
          </paymentDatesAdjustments>
        </paymentDates>
        <resetDates id="resets">
          <calculationPeriodDatesReference href="floatingDates"/>
          <resetRelativeTo>CalculationPeriodStartDate</resetRelativeTo>
          <fixingDates>
            <periodMultiplier>-2</periodMultiplier>
            <period>D</period>
            <dayType>Business</dayType>
            <businessDayConvention>NONE</businessDayConvention>
            <businessCentersReference href="target"/>
            <dateRelativeTo href="resets"/>
          </fixingDates>
          <resetFrequency>
            <periodMultiplier>6</periodMultiplier>
            <period>M</period>
          </resetFrequency>
          <resetDatesAdjustments>
            <businessDayConvention>MODFOLLOWING</businessDayConvention>
            <businessCentersReference href="target"/>
          </resetDatesAdjustments>
        </resetDates>
        <calculationPeriodAmount>
          <calculation>
            <notionalSchedule>
              <notionalStepSchedule>
                <initialValue>12000000</initialValue>
                <step>
                  <stepDate>2028-03-20</stepDate>
                  <stepValue>8000000</stepValue>
                </step>
                <currency>EUR</currency>
              </notionalStepSchedule>
            </notionalSchedule>
            <floatingRateCalculation>
              <floatingRateIndex>EUR-EURIBOR</floatingRateIndex>
              <indexTenor>
                <periodMultiplier>6</periodMultiplier>
                <period>M</period>
              </indexTenor>
            </floatingRateCalculation>
            <dayCountFraction>ACT/360</dayCountFraction>
          </calculation>
        </calculationPeriodAmount>
      </swapStream>
      <additionalPayment>
        <payerPartyReference href="fund"/>
        <receiverPartyReference href="bank"/>
        <paymentAmount>
          <currency>EUR</currency>
          <amount>15000</amount>
        </paymentAmount>
        <paymentDate>
          <unadjustedDate>2026-01-15</unadjustedDate>
          <dateAdjustments>
            <businessDayConvention>FOLLOWING</businessDayConvention>
            <businessCentersReference href="target"/>
          </dateAdjustments>
        </paymentDate>
      </additionalPayment>
    </swap>
  </trade>
  <party id="fund">
    <partyId>MADE-UP-FUND</partyId>
  </party>
  <party id="bank">
    <partyId>MADE-UP-BANK</partyId>
  </party>
</dataDocument>
