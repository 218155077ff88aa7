/**
 * Everyday German, French, Italian and Dutch, which the network never saw and so takes for rare names. Case and accents
 * are ignored. None of these lists holds a word that is mainly a name.
 */
export const FOREIGN_WORDS = {
  /** Small words that show the language, because English, Spanish and Portuguese lack them. */
  telling: `und oder nicht ist sind wird werden wurde wurden kann konnen konnte muss soll sollte darf haben habe hatte
    ich wir sie ihr ihnen uns sich auf aus bei mit nach fur uber unter durch gegen ohne wegen zwischen dass wenn weil
    aber auch noch nur schon sehr wie als bitte nichts hier jetzt zu vom zum zur beim eine einen einem einer eines ein
    kein keine keinen ihre ihren ihrem ihrer unser unsere unseren unserem unserer diese dieser dieses diesen diesem
    meine meinen meinem meiner seine seinen seiner jede jeder jeden alle
    une aux avec dans sont etre nous vous votre vos notre cette ces cet leur leurs qui pas peut doit etait ete avez
    avons suis lors chaque aucun aucune tous toutes je elle ils depuis chez dont sans pour est et du
    il gli che della delle degli dello dei nella nelle nel negli alla alla agli dalla dalle dal sulla sul sono essere
    questo questa questi queste anche puo deve perche stato stata viene ogni tuo tua suo suoi nostro nostra vostro
    vostra siamo abbiamo hanno piu grazie saluti vorrei
    het een niet zijn wordt worden werd voor naar aan bij uit dat deze dit ook maar geen moet kunt kunnen heeft hebben
    ik wij jij uw onze mijn jouw elke zal zullen om te bedankt graag`,
  /** What follows these is a common noun, with or without an adjective between. */
  determiner: `der die das dem den des ein eine einen einem einer eines kein keine keinen keiner im am ins vom zum zur
    beim ihr ihre ihren ihrem ihrer ihres unser unsere unseren unserem unserer mein meine meinen meinem meiner dein
    deine deinen sein seine seinen seiner diese dieser dieses diesen diesem jede jeder jedes jeden alle aller welche
    le la les un une au aux votre vos notre cette ces cet chaque il lo gli uno una questo questa ogni tuo tua suo sua
    nostro nostra vostro vostra het een deze dit uw onze elke geen`,
  pronoun: 'sie wir ich es u je ik wij vous nous',
  /** Words that announce a name, beyond those the network knows. */
  cue: `herrn fraulein geehrte geehrter liebe lieber heisse heiße heißt namens gruße grußen cher chere appelle maitre
    docteur cordialement gentile egregio egregia signore signorina sig dottor dottore dottoressa ssa avv chiamo chiama
    saluti heer meneer mevrouw dhr mevr mw beste geachte heet groet groeten`,
  /** Nouns for people, which a name may follow. */
  person: `kunde kundin patient patientin kollege kollegin mitarbeiter mitarbeiterin schuler schulerin patiente client cliente
    collegue eleve paziente collega dipendente studente klant medewerker leerling`,
  /** The words that open letters and fill forms, capitalised in any company. */
  common: `guten danke vielen freundlichen freundliche gruße grußen geehrte geehrter liebe anbei leider hiermit sehr bitte
    fehler warnung hinweis achtung datei dateien daten datum wert werte feld felder zeile zeilen zahl anzahl nummer
    konto kunde kunden kundin betrag betreff vertrag antrag auftrag angebot anfrage anfragen frage fragen antwort
    termin bericht eingang ausgang eingabe ausgabe angabe angaben aufgabe zugang zugriff anhang anlage unterlagen
    kosten preis gebuhr gebuhren zinsen steuer steuern hohe miete gehalt summe frist zeit jahr jahre jahren monat
    monate monaten woche wochen tage tagen stunden uhr ende beginn grund ziel zweck inhalt schlussel passwort kennwort
    benutzer nutzer mitarbeiter unternehmen firma behorde anschrift adresse straße wohnort email telefon geschlecht
    kennzeichen ausweis reisepass unterschrift nachricht nachrichten hilfe dank damen herren schule schuler arzt
    rechte pflichten regeln gesetz schutz verwendung teilnahme teilnehmer eltern kollege kollegen kollegin kolleginnen freunde leute wunsche zusammen besuch kurs bedarf erfolg
    merci bonsoir veuillez cordialement bonne votre notre suite objet erreur fichier adresse numero compte commande
    facture demande montant duree utilisateur dossier contrat societe pourriez pouvez voici chere
    buongiorno buonasera salve grazie gentile egregio egregia cordiali distinti saluti vorrei potete prego oggetto
    errore impossibile attenzione utente colleghi genitori indirizzo fattura contratto richiesta importo codice spettabile ecco inoltre
    goedemorgen goedemiddag goedenavond bedankt alvast graag hierbij geachte beste groet groeten vriendelijke helaas
    fout bestand gebruik gebruiker adres factuur bedrag klant collega ouders allemaal onderwerp wanneer indien`,
};
